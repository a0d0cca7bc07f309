#include "jobs/driver.h"

#include "jobs/edit.h"
#include "jobs/judge.h"

void turn_free(struct turn *turn)
{
    repair_free(&turn->repair);
    states_free(&turn->states);
    buffer_free(&turn->output);
}

bool job_check(const struct job *job, const struct request *request, struct report *report)
{
    if (request->patch.options.touch && !request->patch.options.now)
        return report_error(report, "usage", "the library reads no clock, so --touch needs --now");
    return !job->check || job->check(request, report);
}

struct survey {
    struct roster *roster;
    enum roster_depth depth;
};

static bool survey_font(struct turn *turn, void *context)
{
    const struct survey *survey = context;
    struct report attempt = {.place = turn->report->place};
    roster_add_font(&turn->repair.members, turn->font, turn->selected, survey->depth, &attempt);
    font_report_failed_reads(turn->font, &attempt);
    return attempt_finish(&attempt, turn->report);
}

static void collect_faces(struct turn *turn, void *context)
{
    roster_absorb(((struct survey *)context)->roster, &turn->repair.members, turn->report);
}

bool run_survey(struct run *run, const struct pass *pass)
{
    return run->door->run_pass(run->door, pass) ||
           report_error(run->report, "nothing-written",
                        "no font was written, since the result depends on all of them and not all "
                        "could be read");
}

static bool survey(struct run *run)
{
    struct survey survey = {&run->surveyed, ROSTER_HEADERS};
    if (!run->job->needs_survey || !run->job->needs_survey(run, &survey.depth))
        return true;
    struct pass pass = {PASS_SURVEY, survey_font, collect_faces, &survey,
                        .skips_unopened = !run->job->build};
    return run_survey(run, &pass) && roster_finish(&run->surveyed, run->report);
}

static bool apply_patch(const struct run *run, struct turn *turn, const struct patch *patch)
{
    if (turn->outcome == OUTCOME_SKIPPED)
        return judge_font(run, turn, NULL);
    if (edit_stage(patch, turn->font, turn->report) && judge_font(run, turn, patch))
        return edit_commit(patch, turn->font, turn->report);
    font_rollback(turn->font);
    return false;
}

static bool edit_font(const struct run *run, struct turn *turn)
{
    const struct patch *given = &run->request->patch;
    struct patch patch = {.options = given->options, .file = given->file};
    patch.options.faces = turn->selected;
    bool ok = run->job->build(run, turn, &patch) && apply_patch(run, turn, &patch);
    patch_free(&patch);
    return ok && (!run->door->take || run->door->take(run->door, turn));
}

static bool work_on_font(struct turn *turn, void *context)
{
    const struct run *run = context;
    return run->job->work ? run->job->work(run, turn) : edit_font(run, turn);
}

static void collect_font(struct turn *turn, void *context)
{
    struct run *run = context;
    if (turn->outcome != OUTCOME_FAILED)
        states_absorb(&run->states, &turn->states, turn->report);
    if (run->verdicts)
        run->verdicts[turn->index].is_refused = turn->outcome == OUTCOME_FAILED;
    if (run->job->collect)
        run->job->collect(run, turn);
}

bool job_run(struct run *run)
{
    const struct job *job = run->job;
    /* A warning about the request or the plan concerns every font. */
    run->report->is_strict = run->request->strict.is_on;
    if (!survey(run) || (job->plan && !job->plan(run)) ||
        !edit_heeds_warnings(&run->request->patch.options, run->report) ||
        (judge_needs_family(run) && !run_hold_back(run)))
        return false;
    for (size_t i = 1; run->is_all_or_nothing && i < run->door->font_count; i++)
        if (!run_bind_fonts(run, 0, i))
            return false;
    struct pass pass = {job->work ? PASS_READING : PASS_EDITING, work_on_font, collect_font, run,
                        .holds_back = run->verdicts != NULL};
    bool ok = run->door->run_pass(run->door, &pass);
    if (run->verdicts) {
        judge_run(run);
        ok = run_deliver(run) && ok;
    }
    return (!job->finish || job->finish(run)) && ok;
}

void run_free(struct run *run)
{
    findings_free(&run->planned);
    findings_free(&run->fixed);
    findings_free(&run->found);
    states_free(&run->states);
    roster_free(&run->surveyed);
    roster_free(&run->inspected);
    arena_free(&run->arena);
}
