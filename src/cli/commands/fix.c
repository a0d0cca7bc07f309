#include "cli/batch/batch.h"

#include "cli/batch/outputs.h"
#include "cli/commands/findings.h"
#include "cli/terminal.h"
#include "jobs/fix.h"

#include <stdlib.h>

static bool build_patch(struct job *job, struct patch *patch, void *context)
{
    const struct invocation *invocation = job->invocation;
    /* Printed only once the font is saved. */
    struct buffer *text = job->result = calloc(1, sizeof *text);
    if (!text)
        return report_no_memory(job->report);
    struct repair repair = {0};
    bool ok = fix_plan(context, job->font, patch, &repair, job->report) &&
              roster_absorb(&job->members, &repair.members, job->report);
    const char *verdict = invocation->dry_run || invocation->check ? "would fix" : "fixed";
    for (size_t i = 0; ok && !invocation->quiet && i < repair.fixed.count; i++)
        finding_print_as(invocation, &repair.fixed.items[i], verdict, text);
    for (size_t i = 0; ok && i < repair.left.count; i++) {
        finding_print(invocation, &repair.left.items[i], text);
        job->is_unmended |= repair.left.items[i].level == LEVEL_ERROR;
    }
    repair_free(&repair);
    return ok && (!text->failed || report_no_memory(job->report));
}

/* Standard output may be taken by the font, or by the changes as JSON. */
static void print_text(const struct invocation *invocation, struct buffer *text)
{
    if (!text->failed &&
        (invocation->format == FORMAT_JSON || outputs_go_to_standard_output(invocation))) {
        print_aside(buffer_string(text));
        buffer_free(text);
    }
    print_output(text);
}

static void collect_font(struct job *job, void *context)
{
    struct fix *fix = context;
    struct buffer *text = job->result;
    if (text && !job->failed && roster_absorb(&fix->after, &job->members, job->report))
        print_text(job->invocation, text);
    if (text)
        buffer_free(text);
    free(text);
}

static bool list_family_findings(struct invocation *invocation, const struct fix *fix)
{
    struct findings findings = {0};
    struct buffer text = {0};
    bool ok = fix_finish(fix, &findings, invocation->report);
    for (size_t i = 0; ok && i < findings.count; i++)
        finding_print(invocation, &findings.items[i], &text);
    print_text(invocation, &text);
    findings_free(&findings);
    return ok;
}

static enum exit_code fix_paths(struct invocation *invocation, struct fix *fix)
{
    struct paths paths = {invocation->operands, invocation->operand_count};
    if (repair_needs_families(fix->rules) &&
        !(batch_roster(invocation, paths, lint_roster_depth(fix->rules), &fix->before) &&
          repair_plan_families(fix->rules, &fix->before, &fix->shared, invocation->report)))
        return EXIT_TROUBLE;
    struct editing_batch batch = {.build = build_patch, .collect = collect_font, .context = fix};
    enum exit_code code = batch_edit(invocation, paths, &batch);
    return list_family_findings(invocation, fix) ? code : EXIT_TROUBLE;
}

static enum exit_code run_fix(struct invocation *invocation)
{
    struct ruleset rules = {0};
    struct fix fix = {&rules};
    enum exit_code code =
        ruleset_from_options(&rules, invocation) ? fix_paths(invocation, &fix) : EXIT_TROUBLE;
    fix_free(&fix);
    ruleset_free(&rules);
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
