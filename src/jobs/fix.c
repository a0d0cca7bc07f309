/* Mending what has one right answer, and telling what is left for the user. */
#include "jobs/driver.h"

#include "jobs/edit.h"
#include "jobs/trial.h"
#include "lint/lint.h"

/* What `check` finds before any font is changed. */
struct foresight {
    struct run *run;
    struct roster faces;
};

static bool foresee_font(struct turn *turn, void *context)
{
    struct report *report = turn->report, attempt = {.place = report->place};
    turn->report = &attempt;
    inspect_font(((struct foresight *)context)->run, turn);
    turn->report = report;
    return attempt_finish(&attempt, report);
}

static void collect_foreseen(struct turn *turn, void *context)
{
    struct foresight *foresight = context;
    findings_absorb(&foresight->run->planned, &turn->repair.left, turn->name);
    roster_absorb(&foresight->faces, &turn->repair.members, turn->report);
}

/* Where applications will see a fix, it is made in all of a family's faces or in none. */
static bool bind_families(struct run *run, const struct roster *faces)
{
    bool *is_bound = arena_alloc(&run->arena, faces->family_count, sizeof *is_bound);
    if (!is_bound)
        return report_no_memory(run->report);
    bool ok = true;
    for (size_t i = 0; ok && i < run->planned.count; i++) {
        const struct finding *finding = &run->planned.items[i];
        const struct member *member = members_at(faces, finding->place, &(size_t){0});
        if (!member || !repair_takes(&run->rules, finding) || !remedy_is_seen(finding) ||
            is_bound[member->family - faces->families])
            continue;
        is_bound[member->family - faces->families] = true;
        ok = run_bind_family(run, member->family);
    }
    return ok;
}

/* The remedies that applications could notice are tried first, exactly as `check` tries them. */
static bool plan(struct run *run)
{
    struct foresight foresight = {run};
    struct pass pass = {PASS_SURVEY, foresee_font, collect_foreseen, &foresight};
    rules_plan(run);
    pass.skips_unopened = !repair_needs_families(&run->rules);
    run->rules.only_seen = true;
    bool ok = run_survey(run, &pass) &&
              lint_families(&run->rules, &foresight.faces, &run->planned, run->report) &&
              remedies_try(run, &run->planned, &foresight.faces) &&
              bind_families(run, &foresight.faces);
    run->rules.only_seen = false;
    repair_keep_shared(&run->rules, &run->planned);
    /* The findings point into the faces. */
    arena_absorb(&run->arena, &foresight.faces.arena);
    roster_free(&foresight.faces);
    return ok;
}

/* Notes would bury what matters, unless their rules were asked for by name. */
static void drop_notes(const struct ruleset *rules, struct findings *left)
{
    size_t kept = 0;
    for (size_t i = 0; i < left->count; i++)
        if (left->items[i].level > LEVEL_NOTE || rules->has_only)
            left->items[kept++] = left->items[i];
    left->count = kept;
}

static bool build(const struct run *run, struct turn *turn, struct patch *patch)
{
    const struct ruleset *rules = &run->rules;
    struct findings *left = &turn->repair.left;
    struct snapshot saved;
    turn->repair.is_copied = run->request->output || run->request->directory;
    bool ok = snapshot_take(&saved, turn->font, turn->report) &&
              repair_plan(rules, &run->planned, saved.font, patch, &turn->repair, turn->report) &&
              font_report_failed_reads(saved.font, turn->report);
    snapshot_free(&saved);
    drop_notes(rules, left);
    for (size_t i = 0; i < left->count; i++)
        if (left->items[i].level == LEVEL_ERROR)
            turn->outcome = OUTCOME_UNMENDED;
    return ok;
}

/* Only a font that was saved is listed. */
static void collect(struct run *run, struct turn *turn)
{
    struct repair *repair = &turn->repair;
    if (turn->outcome == OUTCOME_FAILED ||
        !roster_absorb(&run->inspected, &repair->members, turn->report))
        return;
    /* What was fixed in the file was first found among what is left, and points there. */
    if (repair->fixed.count)
        arena_absorb(&repair->fixed.arena, &repair->left.arena);
    findings_absorb(&run->fixed, &repair->fixed, turn->name);
    findings_absorb(&run->found, &repair->left, turn->name);
}

static bool finish(struct run *run)
{
    size_t kept = 0;
    for (size_t i = 0; i < run->fixed.count; i++)
        if (!run->verdicts || !run->verdicts[run->fixed.items[i].place.index].is_refused)
            run->fixed.items[kept++] = run->fixed.items[i];
    run->fixed.count = kept;
    bool ok = lint_families(&run->rules, &run->inspected, &run->found, run->report);
    drop_notes(&run->rules, &run->found);
    return ok && (!run->fixed.failed || report_no_memory(run->report));
}

const struct job fix_job = {.needs_survey = rules_need_survey,
                            .plan = plan,
                            .build = build,
                            .collect = collect,
                            .finish = finish};
