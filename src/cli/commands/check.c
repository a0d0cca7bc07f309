#include "cli/batch/batch.h"

#include "base/text.h"
#include "cli/commands/findings.h"
#include "cli/printing.h"
#include "cli/terminal.h"
#include "lint/lint.h"
#include "lint/repair.h"

#include <stdlib.h>

struct tally {
    size_t fonts, fixable;
    size_t by_level[LEVEL_ERROR + 1];
    bool fails;
};

struct check_run {
    struct ruleset rules;
    enum level fail_on;
    struct tally total;
    struct roster roster;
    struct json_list list;
};

static void put_findings(const struct invocation *invocation, const struct check_run *run,
                         const struct findings *findings, struct tally *tally, struct buffer *out)
{
    struct json_writer json = {.out = out, .depth = 1};
    for (size_t i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        bool fails = finding->level >= run->fail_on;
        tally->by_level[finding->level]++;
        tally->fixable += repair_takes(&run->rules, finding);
        tally->fails |= fails;
        if (invocation->quiet && finding->level == LEVEL_NOTE && !fails)
            continue;
        if (invocation->format == FORMAT_JSON)
            finding_put_json(&run->rules, finding, &json);
        else
            finding_print(invocation, finding, out);
    }
}

static bool check_font(struct job *job, void *context)
{
    const struct check_run *run = context;
    struct tally *tally = job->result = calloc(1, sizeof *tally);
    if (!tally)
        return report_no_memory(job->report);
    struct findings findings = {0};
    bool ok =
        lint_font(&run->rules, job->font, job->selected, &findings, &job->members, job->report);
    if (ok)
        put_findings(job->invocation, run, &findings, tally, &job->output);
    findings_free(&findings);
    return ok;
}

static void collect_font(struct job *job, void *context)
{
    struct check_run *run = context;
    struct tally *tally = job->result;
    if (job->invocation->format == FORMAT_JSON)
        json_list_print(&run->list, &job->output);
    if (!tally)
        return;
    struct tally *total = &run->total;
    total->fonts += !job->failed;
    total->fixable += tally->fixable;
    total->fails |= tally->fails;
    for (enum level level = LEVEL_NOTE; level <= LEVEL_ERROR; level++)
        total->by_level[level] += tally->by_level[level];
    roster_absorb(&run->roster, &job->members, job->report);
    free(tally);
}

static bool check_families(struct invocation *invocation, struct check_run *run)
{
    struct findings findings = {0};
    struct buffer text = {0};
    bool ok = lint_families(&run->rules, &run->roster, &findings, invocation->report);
    if (ok)
        put_findings(invocation, run, &findings, &run->total, &text);
    if (invocation->format == FORMAT_JSON) {
        json_list_print(&run->list, &text);
        json_list_end(&run->list);
    }
    print_output(&text);
    findings_free(&findings);
    return ok;
}

static void append_count(struct buffer *line, size_t count, const char *noun)
{
    buffer_printf(line, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

static void print_summary(const struct tally *tally)
{
    struct buffer line = {0};
    append_count(&line, tally->fonts, "font");
    for (enum level level = LEVEL_ERROR; level >= LEVEL_NOTE; level--) {
        buffer_append_string(&line, level == LEVEL_ERROR ? " checked: " : ", ");
        append_count(&line, tally->by_level[level], level_name(level));
    }
    if (tally->fixable)
        buffer_printf(&line, "; 'otmeta fix' mends %zu", tally->fixable);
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
    struct reading_batch batch = {.work = check_font, .collect = collect_font, .context = run};
    enum exit_code code = batch_read(invocation, paths, &batch);
    if (!check_families(invocation, run))
        return EXIT_TROUBLE;
    if (!invocation->quiet && run->total.fonts)
        print_summary(&run->total);
    return code == EXIT_FINE && run->total.fails ? EXIT_FOUND : code;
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
    roster_free(&run.roster);
    ruleset_free(&run.rules);
    return code;
}

static const struct option_spec options[] = {
    RULESET_OPTIONS,
    {.name = "fail-on",
     .argument = "SEVERITY",
     .help = "Exit with 1 from this severity: note, warning or error"},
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
        "Fonts that are checked together are also compared, family by family. -q leaves out the "
        "notes and the summary.",
    .examples = "otmeta check fonts/\n"
                "otmeta check --profile google-fonts --fail-on warning --format json fonts/\n"
                "otmeta check --skip family-metrics:Display.ttf fonts/\n"
                "otmeta check --explain style-bits",
    .groups = OPTIONS_READING,
    .formats = FORMAT_TEXT | FORMAT_JSON,
    .options = options,
    .run = run_check,
};
