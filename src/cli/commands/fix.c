#include "cli/batch/batch.h"

#include "cli/batch/outputs.h"
#include "cli/commands/findings.h"
#include "cli/terminal.h"
#include "lint/lint.h"
#include "lint/repair.h"

#include <stdlib.h>

struct fix_run {
    struct ruleset rules;
    struct members surveyed; /* before any fix, where a rule needs that */
    struct findings survey;
    struct members patched;
    bool out_of_memory;
};

struct font_result {
    struct members members;
    struct buffer text; /* printed only once the font is saved */
};

/* Takes the job's result, and returns its text. */
static struct buffer take_result(struct job *job, struct fix_run *run, struct members *into)
{
    struct font_result *result = job->result;
    if (!result)
        return (struct buffer){0};
    struct buffer text = result->text;
    if (job->failed)
        buffer_free(&text);
    else
        run->out_of_memory |= !members_include(into, &result->members, NULL);
    members_free(&result->members);
    free(result);
    return text;
}

static bool survey_font(struct job *job, void *context)
{
    const struct fix_run *run = context;
    struct font_result *result = job->result = calloc(1, sizeof *result);
    if (!result)
        return report_no_memory(job->report);
    struct inspection in = {.profile = run->rules.profile};
    bool ok = true;
    for (size_t face = 0; ok && face < font_face_count(job->font); face++)
        ok = !job->selected[face] ||
             (inspection_turn_to(&in, font_face(job->font, face), job->report) &&
              members_add_face(&result->members, &in, &run->rules, job->report));
    return inspection_close(&in, job->report) && ok;
}

static void collect_survey(struct job *job, void *context)
{
    struct fix_run *run = context;
    take_result(job, run, &run->surveyed);
}

/* A font that fails here is reported by the pass that edits. */
static bool survey_families(struct invocation *invocation, struct paths paths, struct fix_run *run)
{
    struct reading_batch batch = {survey_font, collect_survey, run, .is_survey = true};
    batch_read(invocation, paths, &batch);
    if (run->out_of_memory)
        return report_no_memory(invocation->report);
    if (invocation->report->errors ||
        !members_check(&run->surveyed, &run->rules, &run->survey, invocation->report))
        return false;
    repair_prepare_survey(&run->rules, &run->survey);
    return true;
}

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
    struct font_result *result = job->result = calloc(1, sizeof *result);
    if (!result)
        return report_no_memory(job->report);
    struct repair repair = {0};
    bool ok = repair_plan(&run->rules, &run->survey, job->font, patch, &repair, job->report) &&
              members_include(&result->members, &repair.members, job->report);
    const char *verdict = invocation->dry_run || invocation->check ? "would fix" : "fixed";
    for (size_t i = 0; ok && !invocation->quiet && i < repair.fixed.count; i++)
        finding_print_as(invocation, &repair.fixed.items[i], verdict, &result->text);
    if (ok)
        print_left(invocation, &run->rules, &repair.left, &result->text);
    for (size_t i = 0; i < repair.left.count; i++)
        job->is_unmended |= repair.left.items[i].level == LEVEL_ERROR;
    repair_free(&repair);
    return ok && (!result->text.failed || report_no_memory(job->report));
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
    struct buffer text = take_result(job, run, &run->patched);
    print_text(job->invocation, &text);
}

static bool list_family_findings(struct invocation *invocation, const struct fix_run *run)
{
    struct findings findings = {0};
    struct buffer text = {0};
    bool ok = (!run->out_of_memory || report_no_memory(invocation->report)) &&
              members_check(&run->patched, &run->rules, &findings, invocation->report);
    if (ok)
        print_left(invocation, &run->rules, &findings, &text);
    print_text(invocation, &text);
    findings_free(&findings);
    return ok;
}

static enum exit_code fix_paths(struct invocation *invocation, struct fix_run *run)
{
    struct paths paths = {invocation->operands, invocation->operand_count};
    if (repair_needs_survey(&run->rules) && !survey_families(invocation, paths, run))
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
    findings_free(&run.survey);
    members_free(&run.surveyed);
    members_free(&run.patched);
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
