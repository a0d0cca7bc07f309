#include "cli/batch/batch.h"

#include "cli/batch/outputs.h"
#include "cli/findings/digest.h"
#include "cli/findings/rule_options.h"
#include "cli/terminal.h"
#include "jobs/fix.h"

#include <stdlib.h>

struct fix_run {
    const struct invocation *invocation;
    struct ruleset rules;
    struct fix fix;
    struct listing fixed, left;
};

static bool build_patch(struct job *job, struct patch *patch, void *context)
{
    const struct fix_run *run = context;
    struct repair *repair = job->result = calloc(1, sizeof *repair);
    if (!repair)
        return report_no_memory(job->report);
    bool ok = fix_plan(&run->fix, job->font, patch, repair, job->report);
    for (size_t i = 0; ok && i < repair->left.count; i++)
        job->is_unmended |= repair->left.items[i].level == LEVEL_ERROR;
    return ok;
}

/* Only a font that was saved is listed. */
static void collect_font(struct job *job, void *context)
{
    struct fix_run *run = context;
    struct repair *repair = job->result;
    ruleset_note_path(&run->rules, job->path);
    if (!repair)
        return;
    if (!job->failed && roster_absorb(&run->fix.after, &repair->members, job->report)) {
        listing_add(&run->fixed, &run->rules, &repair->fixed, job);
        listing_add(&run->left, &run->rules, &repair->left, job);
    }
    repair_free(repair);
    free(repair);
}

/* What is left does not stop a font from being written, so it is no error here. */
static void report_findings(const struct digest *digest, const struct listing *listing)
{
    struct report report = {0};
    for (size_t i = 0; i < listing->count; i++) {
        const struct listed *item = &listing->items[i];
        report.place = item->place;
        report_add(&report, digest->verdict ? SEVERITY_NOTICE : SEVERITY_WARNING, item->id,
                   "%s: %s", digest->verdict ? digest->verdict : "not mended", item->text);
    }
    print_messages(digest->invocation, &report);
}

/* Standard output may be taken by the font, or by the changes as JSON. */
static void print_findings(const struct digest *digest, const struct listing *listing)
{
    const struct invocation *invocation = digest->invocation;
    bool goes_aside =
        invocation->format == FORMAT_JSON || outputs_go_to_standard_output(invocation);
    if (goes_aside && terminal_uses_json()) {
        report_findings(digest, listing);
        return;
    }
    struct buffer text = {0};
    digest_format(digest, listing, &text);
    if (goes_aside && !text.failed) {
        print_aside(buffer_string(&text));
        buffer_free(&text);
    }
    print_output(&text);
}

static void list_findings(void *context)
{
    struct fix_run *run = context;
    const struct invocation *invocation = run->invocation;
    struct findings findings = {0};
    if (fix_finish(&run->fix, &findings, invocation->report))
        listing_add(&run->left, &run->rules, &findings, NULL);
    findings_free(&findings);

    struct digest digest = {invocation, run->rules.profile};
    digest.verdict = invocation->dry_run || invocation->check ? "would fix" : "fixed";
    if (!invocation->quiet)
        print_findings(&digest, &run->fixed);
    digest.verdict = NULL;
    print_findings(&digest, &run->left);
    ruleset_warn_of_idle_skips(&run->rules, invocation->report);
    if (run->fixed.failed || run->left.failed)
        report_no_memory(invocation->report);
}

static enum exit_code fix_paths(struct invocation *invocation, struct fix_run *run)
{
    struct fix *fix = &run->fix;
    struct paths paths = {invocation->operands, invocation->operand_count};
    if (repair_needs_families(fix->rules) &&
        !(batch_roster(invocation, paths, lint_roster_depth(fix->rules), &fix->before) &&
          repair_plan_families(fix->rules, &fix->before, &fix->shared, invocation->report)))
        return EXIT_TROUBLE;
    struct editing_batch batch = {
        .build = build_patch, .collect = collect_font, .context = run, .finish = list_findings};
    return batch_edit(invocation, paths, &batch);
}

static enum exit_code run_fix(struct invocation *invocation)
{
    struct fix_run run = {invocation, .fix.rules = &run.rules};
    enum exit_code code =
        ruleset_from_options(&run.rules, invocation) ? fix_paths(invocation, &run) : EXIT_TROUBLE;
    listing_free(&run.fixed);
    listing_free(&run.left);
    fix_free(&run.fix);
    ruleset_free(&run.rules);
    return code;
}

static const struct option_spec options[] = {RULESET_OPTIONS, {0}};

const struct command fix_command = {
    .name = "fix",
    .operands = "PATH...",
    .summary = "Mend the findings that have one right answer",
    .description =
        "Mends those errors and warnings of 'otmeta check' that have one right answer, and says "
        "which. The others are listed, each with a command for you to weigh.\n\n"
        "It leaves line spacing and what fsType permits alone, unless the profile asks or --only "
        "names the rule. --only also mends notes.",
    .examples = "otmeta fix -n fonts/\n"
                "otmeta fix --only table-checksum,file-checksum -i Font.ttf\n"
                "otmeta fix --profile google-fonts -d fixed fonts/",
    .groups = OPTIONS_WRITING,
    .options = options,
    .run = run_fix,
};
