#include "cli/batch/batch.h"

#include "base/text.h"
#include "cli/findings/baseline.h"
#include "cli/findings/digest.h"
#include "cli/findings/records.h"
#include "cli/findings/rule_options.h"
#include "cli/terminal.h"
#include "lint/lint.h"

#include <stdlib.h>

struct check_run {
    struct ruleset rules;
    enum level fail_on;
    struct baseline baseline;
    struct roster roster;
    struct listing listing;
    size_t fonts, unread;
};

static bool check_font(struct job *job, void *context)
{
    const struct check_run *run = context;
    struct findings *findings = job->result = calloc(1, sizeof *findings);
    if (!findings)
        return report_no_memory(job->report);
    return lint_font(&run->rules, job->font, job->selected, findings, &job->members, job->report);
}

static void collect_font(struct job *job, void *context)
{
    struct check_run *run = context;
    struct findings *findings = job->result;
    if (!findings)
        return;
    if (!job->failed) {
        run->fonts++;
        listing_add(&run->listing, &run->rules, findings, job);
    }
    ruleset_note_path(&run->rules, job->path);
    roster_absorb(&run->roster, &job->members, job->report);
    findings_free(findings);
    free(findings);
}

static void collect_failure(const struct report *report, void *context)
{
    struct check_run *run = context;
    run->unread += report->place.font != NULL;
    if (report->place.font)
        ruleset_note_path(&run->rules, report->place.font);
    listing_add_failures(&run->listing, report);
}

static bool check_families(struct invocation *invocation, struct check_run *run)
{
    struct findings findings = {0};
    listing_withhold_commands(&run->listing, &run->roster);
    bool ok = lint_families(&run->rules, &run->roster, &findings, invocation->report);
    if (ok)
        listing_add(&run->listing, &run->rules, &findings, NULL);
    findings_free(&findings);
    return ok && (!run->listing.failed || report_no_memory(invocation->report));
}

static bool shows_notes(const struct invocation *invocation, const struct check_run *run)
{
    if (run->fail_on == LEVEL_NOTE || option_given(invocation, "verbose"))
        return true;
    return !invocation->quiet && (invocation->format == FORMAT_JSON || run->rules.has_only);
}

struct tally {
    size_t by_level[LEVEL_ERROR + 1];
    size_t fixable, known;
    bool fails;
};

/* In text, standard error has told of each file that could not be read. */
static struct tally sift(const struct invocation *invocation, struct check_run *run)
{
    struct tally tally = {0};
    bool hides_notes = !shows_notes(invocation, run);
    for (size_t i = 0; i < run->listing.count; i++) {
        struct listed *item = &run->listing.items[i];
        item->is_hidden = item->is_known || (item->level == LEVEL_NOTE && hides_notes) ||
                          (item->is_failure && invocation->format == FORMAT_TEXT);
        tally.known += item->is_known;
        if (item->is_known || item->is_failure)
            continue;
        tally.by_level[item->level]++;
        tally.fixable += item->is_fixable;
        tally.fails |= item->level >= run->fail_on;
    }
    return tally;
}

static void print_findings(const struct invocation *invocation, const struct check_run *run)
{
    if (invocation->format == FORMAT_JSON) {
        records_print_json(&run->listing);
    } else if (invocation->format == FORMAT_GITHUB) {
        records_print_github(&run->listing);
    } else {
        struct buffer text = {0};
        struct digest digest = {invocation, run->rules.profile, run->unread ? 0 : run->fonts};
        digest_format(&digest, &run->listing, &text);
        print_output(&text);
    }
}

static void append_count(struct buffer *line, size_t count, const char *noun)
{
    buffer_printf(line, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

static void print_summary(const struct invocation *invocation, const struct check_run *run,
                          const struct tally *tally)
{
    struct buffer line = {0};
    append_count(&line, run->fonts, "font");
    for (enum level level = LEVEL_ERROR; level >= LEVEL_NOTE; level--) {
        buffer_append_string(&line, level == LEVEL_ERROR ? " checked: " : ", ");
        append_count(&line, tally->by_level[level], level_name(level));
    }
    if (tally->by_level[LEVEL_NOTE] && !shows_notes(invocation, run))
        buffer_append_string(&line, " (-v prints notes)");
    if (tally->known)
        buffer_printf(&line, "; %zu more in the baseline", tally->known);
    if (tally->fixable)
        buffer_printf(&line, "; 'otmeta fix' mends %zu", tally->fixable);
    if (run->unread) {
        buffer_append_string(&line, "; ");
        append_count(&line, run->unread, "file");
        buffer_append_string(&line, " could not be read");
    }
    buffer_append_u8(&line, '\n');
    print_aside(buffer_string(&line));
    buffer_free(&line);
}

static bool read_fail_on(struct invocation *invocation, enum level *level)
{
    const char *name = option_argument(invocation, "fail-on", 0);
    for (*level = LEVEL_ERROR; *level >= LEVEL_NOTE; (*level)--)
        if (!name || text_equals_any_case(span_of_string(name), level_name(*level)))
            return true;
    usage_error(invocation, "--fail-on takes note, warning or error, not '%s'", name);
    return false;
}

static enum exit_code check_paths(struct invocation *invocation, struct check_run *run)
{
    struct paths paths = {invocation->operands, invocation->operand_count};
    struct reading_batch batch = {.work = check_font,
                                  .collect = collect_font,
                                  .collect_failure = collect_failure,
                                  .context = run};
    const char *baseline = option_argument(invocation, "baseline", 0);
    if (baseline && !baseline_read(&run->baseline, baseline, invocation->report))
        return EXIT_TROUBLE;
    enum exit_code code = batch_read(invocation, paths, &batch);
    if (!check_families(invocation, run) ||
        !baseline_match(&run->baseline, &run->listing, &run->roster, invocation->report))
        return EXIT_TROUBLE;
    struct tally tally = sift(invocation, run);
    print_findings(invocation, run);
    if (run->fonts)
        ruleset_warn_of_idle_skips(&run->rules, invocation->report);
    if (run->fonts && !invocation->report->errors)
        print_messages(invocation, invocation->report);
    if (run->fonts && !invocation->quiet)
        print_summary(invocation, run, &tally);
    return code == EXIT_FINE && tally.fails ? EXIT_FOUND : code;
}

static enum exit_code run_check(struct invocation *invocation)
{
    bool describes = option_given(invocation, "explain") || option_given(invocation, "list");
    if (describes && invocation->operand_count)
        return usage_error(invocation, "--explain and --list take no font");
    struct check_run run = {0};
    enum exit_code code = EXIT_TROUBLE;
    if (read_fail_on(invocation, &run.fail_on) && ruleset_from_options(&run.rules, invocation))
        code = describes ? rule_help_print(invocation, &run.rules) : check_paths(invocation, &run);
    listing_free(&run.listing);
    baseline_free(&run.baseline);
    roster_free(&run.roster);
    ruleset_free(&run.rules);
    return code;
}

static const struct option_spec options[] = {
    RULESET_OPTIONS,
    {.name = "fail-on",
     .argument = "SEVERITY",
     .help = "Exit with 1 from this severity: note, warning or error"},
    {.name = "baseline",
     .argument = "FILE",
     .help = "Leave out the findings of this earlier report, made with --format json"},
    {.name = "explain", .argument = "RULE", .help = "Say what a rule asks for, and why"},
    {.name = "list", .help = "List the rules, with their severities in the profile"},
    {0},
};

const struct command check_command = {
    .name = "check",
    .operands = "PATH...",
    .summary = "Find mistakes in the metadata of fonts and families",
    .description =
        "Each finding gives its severity, the values found and its rule, and under it a command "
        "that mends it, where there is one. An error means that the font is really wrong; a "
        "warning, that it departs from the specification or the profile; a note is advice. The "
        "exit status is 1 if there is an error.\n\n"
        "The findings of one rule are grouped, with one command for all their fonts, and errors "
        "come last. Notes are only counted, unless -v, --only or --fail-on note asks for them. "
        "Fonts that are checked together are also compared, family by family.",
    .examples = "otmeta check fonts/\n"
                "otmeta check --profile google-fonts --fail-on warning --format json fonts/\n"
                "otmeta check --baseline known.json --format github fonts/\n"
                "otmeta check --skip 'family-metrics:*Display*' fonts/\n"
                "otmeta check --explain style-bits",
    .groups = OPTIONS_READING,
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_GITHUB,
    .options = options,
    .run = run_check,
};
