#include "cli/batch/batch.h"

#include "cli/findings.h"
#include "cli/terminal.h"

struct check_run {
    struct batch batch;
    enum level fail_on;
    struct baseline baseline;
    size_t fonts, unread;
};

static void collect_failure(const struct report *report, void *context)
{
    struct check_run *run = context;
    run->unread += report->place.font != NULL;
    findings_add_failures(&run->batch.run.found, report);
}

static bool shows_notes(const struct invocation *invocation, const struct check_run *run)
{
    if (run->fail_on == LEVEL_NOTE || invocation->request.verbose)
        return true;
    return !invocation->request.quiet &&
           (invocation->format == FORMAT_JSON || invocation->request.rules.has_only);
}

struct tally {
    size_t by_level[LEVEL_ERROR + 1];
    size_t fixable, known;
    bool fails;
};

/* Counts the findings, and drops the notes that are not to be printed. */
static void sift(const struct invocation *invocation, struct check_run *run, struct tally *tally)
{
    struct findings *found = &run->batch.run.found;
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++) {
        const struct finding *finding = &found->items[i];
        if (finding->rule) {
            tally->by_level[finding->level]++;
            tally->fixable += repair_takes(&invocation->request.rules, finding);
            tally->fails |= finding->level >= run->fail_on;
        }
        if (finding->level > LEVEL_NOTE || shows_notes(invocation, run))
            found->items[kept++] = *finding;
    }
    found->count = kept;
}

static void print_findings(const struct invocation *invocation, struct check_run *run)
{
    struct findings_view view = view_of_findings(&run->batch);
    struct buffer text = {0};
    if (invocation->format == FORMAT_JSON)
        findings_format_json(&view, &run->batch.run.found, &text);
    else if (invocation->format == FORMAT_GITHUB)
        findings_format_github(&view, &run->batch.run.found, &text);
    else
        findings_format_text(&view, &run->batch.run.found, &text);
    print_output(&text);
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

/* A face that could not be read would go unchecked, so all of the old release must be. */
static bool read_old_release(struct invocation *invocation)
{
    struct request *request = &invocation->request;
    char *path = arena_string(&request->arena, request->against);
    if (!path)
        return report_no_memory(invocation->report);
    struct batch batch = {.invocation = invocation};
    bool ok = batch_run(&batch, (struct paths){&path, 1}, &release_job) == EXIT_FINE;
    if (ok && batch.inputs.count && !batch.run.inspected.count &&
        !request->patch.options.skip_missing)
        ok = report_error(invocation->report, "no-fonts",
                          "nothing would be compared, since --where and -y also choose among the "
                          "faces of %s, and take none; --skip-missing lets this pass",
                          path);
    request_take_release(request, &batch.run.inspected);
    batch_free(&batch);
    return ok;
}

static enum exit_code check_paths(struct invocation *invocation, struct check_run *run)
{
    const char *baseline = invocation->request.baseline;
    if (baseline && !baseline_read(&run->baseline, baseline, invocation->report))
        return EXIT_TROUBLE;
    if (invocation->request.against && !read_old_release(invocation))
        return EXIT_TROUBLE;
    enum exit_code code = batch_run(&run->batch, paths_after(invocation, 0), &check_job);
    struct findings *found = &run->batch.run.found;
    struct tally tally = {.known = found->count};
    run->fonts = run->batch.outcomes[OUTCOME_UNCHANGED];
    if (found->failed)
        report_no_memory(invocation->report);
    if (invocation->report->out_of_memory ||
        !baseline_drop_known(&run->baseline, &run->batch.run.inspected, found, invocation->report))
        return EXIT_TROUBLE;
    tally.known -= found->count;
    sift(invocation, run, &tally);
    print_findings(invocation, run);
    if (run->fonts)
        warn_of_idle_skips(invocation, &run->batch.inputs);
    if (run->fonts && !invocation->report->errors)
        print_messages(invocation, invocation->report);
    if (run->fonts && !invocation->request.quiet)
        print_summary(invocation, run, &tally);
    return code == EXIT_FINE && tally.fails ? EXIT_FOUND : code;
}

static enum exit_code run_check(struct invocation *invocation)
{
    const struct request *request = &invocation->request;
    if (request->explain || request->list)
        return invocation->operand_count
                   ? usage_error(invocation, "--explain and --list take no font")
                   : rule_help_print(invocation);
    struct check_run run = {
        {.invocation = invocation, .collect_failure = collect_failure, .context = &run},
        request->fail_on ? request->fail_on : LEVEL_ERROR};
    enum exit_code code = check_paths(invocation, &run);
    baseline_free(&run.baseline);
    batch_free(&run.batch);
    return code;
}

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
        "Fonts that are checked together are also compared, family by family.\n\n"
        "With --against, whatever applications will see differently since that release is a "
        "finding too: names, lines, versions, missing faces and characters, and widths. Outlines "
        "and kerning are not compared; Diffenator does that.",
    .examples = "otmeta check fonts/\n"
                "otmeta check --profile google-fonts --fail-on warning --format json fonts/\n"
                "otmeta check --baseline known.json --format github fonts/\n"
                "otmeta check --skip 'family-metrics:*Display*' fonts/\n"
                "otmeta check --against released/ fonts/\n"
                "otmeta check --explain style-bits",
    .taker = FOR_CHECK,
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_GITHUB,
    .run = run_check,
};
