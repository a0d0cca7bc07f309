#include "cli/batch/batch.h"

#include "cli/batch/outputs.h"
#include "cli/commands/findings.h"
#include "cli/terminal.h"
#include "lint/lint.h"
#include "lint/repair.h"

#include <stdlib.h>

struct fix_run {
    struct ruleset rules;
    struct roster before, after; /* `before` stays empty unless a rule for families is fixed */
    struct findings shared;
};

static void print_left(const struct invocation *invocation, const struct ruleset *rules,
                       const struct findings *left, struct buffer *out)
{
    for (size_t i = 0; i < left->count; i++)
        if (left->items[i].level > LEVEL_NOTE || rules->has_only)
            finding_print(invocation, &left->items[i], out);
}

static bool build_patch(struct job *job, struct patch *patch, void *context)
{
    const struct fix_run *run = context;
    const struct invocation *invocation = job->invocation;
    /* Printed only once the font is saved. */
    struct buffer *text = job->result = calloc(1, sizeof *text);
    if (!text)
        return report_no_memory(job->report);
    struct repair repair = {0};
    bool ok = repair_plan(&run->rules, &run->shared, job->font, patch, &repair, job->report) &&
              roster_absorb(&job->members, &repair.members, job->report);
    const char *verdict = invocation->dry_run || invocation->check ? "would fix" : "fixed";
    for (size_t i = 0; ok && !invocation->quiet && i < repair.fixed.count; i++)
        finding_print_as(invocation, &repair.fixed.items[i], verdict, text);
    if (ok)
        print_left(invocation, &run->rules, &repair.left, text);
    for (size_t i = 0; i < repair.left.count; i++)
        job->is_unmended |= repair.left.items[i].level == LEVEL_ERROR;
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
    struct fix_run *run = context;
    struct buffer *text = job->result;
    if (text && !job->failed && roster_absorb(&run->after, &job->members, job->report))
        print_text(job->invocation, text);
    if (text)
        buffer_free(text);
    free(text);
}

static bool list_family_findings(struct invocation *invocation, const struct fix_run *run)
{
    struct findings findings = {0};
    struct buffer text = {0};
    bool ok = lint_families(&run->rules, &run->after, &findings, invocation->report);
    if (ok)
        print_left(invocation, &run->rules, &findings, &text);
    print_text(invocation, &text);
    findings_free(&findings);
    return ok;
}

static enum exit_code fix_paths(struct invocation *invocation, struct fix_run *run)
{
    struct paths paths = {invocation->operands, invocation->operand_count};
    if (repair_needs_families(&run->rules) &&
        !(batch_roster(invocation, paths, lint_roster_depth(&run->rules), &run->before) &&
          repair_plan_families(&run->rules, &run->before, &run->shared, invocation->report)))
        return EXIT_TROUBLE;
    struct editing_batch batch = {.build = build_patch, .collect = collect_font, .context = run};
    enum exit_code code = batch_edit(invocation, paths, &batch);
    return list_family_findings(invocation, run) ? code : EXIT_TROUBLE;
}

static enum exit_code run_fix(struct invocation *invocation)
{
    struct fix_run run = {0};
    enum exit_code code =
        ruleset_from_options(&run.rules, invocation) ? fix_paths(invocation, &run) : EXIT_TROUBLE;
    findings_free(&run.shared);
    roster_free(&run.before);
    roster_free(&run.after);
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
