/* The survey for STAT=auto. It sees each face with the request's other edits, which may rename an
 * instance or the family. */
#include "jobs/driver.h"

#include "edits/stat/stat.h"

#include <stdlib.h>

struct surveying {
    struct run *run;
    struct style_survey *survey;
};

/* A font that refuses them is surveyed as it is, and the next pass reports it. */
static void stage_other_edits(struct run *run, struct turn *turn)
{
    struct patch patch = {.options = run->request->patch.options};
    size_t kept = 0;
    patch.options.faces = turn->selected;
    bool is_built = run->job->build(run, turn, &patch);
    for (size_t i = 0; i < patch.changes.count; i++)
        if (patch.changes.items[i].kind != CHANGE_STAT)
            patch.changes.items[kept++] = patch.changes.items[i];
    patch.changes.count = kept;
    if (is_built && kept)
        patch_stage(&patch, turn->font, turn->report);
    patch_free(&patch);
    run->job->collect(run, turn);
}

static bool survey_font(struct turn *turn, void *context)
{
    struct report attempt = {.place = turn->report->place};
    struct turn silent = *turn;
    silent.report = &attempt;
    struct style_survey *styles = calloc(1, sizeof *styles);
    if (!styles)
        return report_no_memory(turn->report);
    stage_other_edits(((struct surveying *)context)->run, &silent);
    for (size_t i = 0; i < font_face_count(turn->font); i++)
        if (turn->selected[i])
            style_survey_add(styles, font_face(turn->font, i), &attempt);
    font_report_failed_reads(turn->font, &attempt);
    font_rollback(turn->font);
    if (attempt_finish(&attempt, turn->report)) {
        turn->result = styles;
        return true;
    }
    arena_free(&styles->arena);
    free(styles);
    return false;
}

static void collect_styles(struct turn *turn, void *context)
{
    if (turn->result)
        style_survey_absorb(((struct surveying *)context)->survey, turn->result, turn->report);
    free(turn->result);
    turn->result = NULL;
}

bool run_survey_styles(struct run *run)
{
    struct style_survey *survey = arena_alloc(&run->arena, 1, sizeof *survey);
    if (!survey)
        return report_no_memory(run->report);
    struct pass pass = {PASS_SURVEY, survey_font, collect_styles, &(struct surveying){run, survey}};
    bool ok = run_survey(run, &pass);
    style_survey_finish(survey);
    arena_absorb(&run->arena, &survey->arena);
    run->plan = survey;
    return ok;
}
