#include "jobs/trial.h"

#include "base/text.h"

static bool read_operand(struct request *request, const char *command, const char *operand,
                         struct report *report)
{
    struct span rest = span_of_string(operand);
    if (strcmp(command, "rename") == 0)
        return request_option(request, "rename", operand, report);
    if (strcmp(command, "unset") == 0)
        return patch_unset(&request->patch, rest, report);
    struct span field = text_split(&rest, '=');
    return request_set(request, field, rest, report);
}

const struct job *step_editing_job(const struct step *step)
{
    if (strcmp(step->command, "rename") == 0)
        return &rename_job;
    return strcmp(step->command, "metrics") == 0 ? &metrics_job : &values_job;
}

bool step_read_words(const struct step *step, struct request *request, struct report *report)
{
    bool ok = true;
    for (size_t i = 0; ok && i < MOST_STEP_OPTIONS && step->options[i].name; i++)
        ok = request_option(request, step->options[i].name, step->options[i].value, report);
    for (size_t i = 0; ok && i < MOST_STEP_OPERANDS && step->operands[i]; i++)
        ok = read_operand(request, step->command, step->operands[i], report);
    return ok;
}

/* Measuring the glyphs again would double the time of `check`, so where their reach is not known,
 * the win metrics stand for it. */
static void assume_reach(struct member *member)
{
    if (member->has_reach)
        return;
    member->has_reach = true;
    member->top = member->metrics.sets[SET_WIN].ascender;
    member->bottom = member->metrics.sets[SET_WIN].descender;
}

/* The copies borrow their strings. */
static bool copy_survey(struct roster *survey, const struct step *step, const struct roster *faces,
                        bool needs_metrics, struct report *report)
{
    for (size_t i = 0; i < step->font_count; i++) {
        size_t count;
        const struct member *members = roster_at(faces, step->fonts[i], &count);
        for (size_t k = 0; k < count; k++) {
            struct member *grown =
                arena_grow(&survey->arena, survey->members, survey->count, sizeof *grown);
            if (!grown)
                return report_no_memory(report);
            survey->members = grown;
            if (needs_metrics && !members[k].metrics.units_per_em)
                return report_error(report, "cannot-derive", "the metrics cannot be read");
            grown[survey->count] = members[k];
            assume_reach(&grown[survey->count++]);
        }
    }
    return roster_finish(survey, report);
}

bool rehearsal_plan(struct rehearsal *rehearsal, const struct step *step, const struct run *outer,
                    const struct roster *faces, struct report *report)
{
    const struct job *job = step_editing_job(step);
    rehearsal->request = EMPTY_REQUEST;
    rehearsal->run = (struct run){job, &rehearsal->request, outer->door, report};
    bool ok = step_read_words(step, &rehearsal->request, report) &&
              job_check(job, &rehearsal->request, report) &&
              (job == &values_job ||
               copy_survey(&rehearsal->run.surveyed, step, faces, job == &metrics_job, report)) &&
              (!job->plan || job->plan(&rehearsal->run));
    rehearsal->run.report = NULL;
    return ok;
}

void rehearsal_free(struct rehearsal *rehearsal)
{
    run_free(&rehearsal->run);
    request_free(&rehearsal->request);
}
