/* Mending what has one right answer, and telling what is left for the user.
 *
 * A fix that applications can notice must first be tried on its whole family, and once made it may
 * clear the way for another. So those fixes are settled in rounds, before any font is written:
 *
 * 1. The rules look at the fonts, with the fixes so far.
 * 2. Their remedies are tried, exactly as `check` tries them.
 * 3. Each family that has one left to make is mended in memory, and goes round again.
 *
 * Each font's turn then adds the fixes that nothing notices. */
#include "jobs/driver.h"

#include "jobs/edit.h"
#include "jobs/trial.h"
#include "lint/lint.h"

enum {
    MOST_ROUNDS = 6 /* far more than any family has needed */
};

struct rounds {
    struct run *run;
    /* One of each for each font. */
    bool *is_unsettled;
    struct findings *made;

    struct roster faces; /* those that the latest pass has read */
};

static bool plan_repair(const struct run *run, struct turn *turn, struct patch *patch,
                        struct report *report)
{
    struct snapshot saved;
    bool ok = snapshot_take(&saved, turn->font, report) &&
              repair_plan(&run->rules, &run->planned, saved.font, patch, &turn->repair, report) &&
              font_report_failed_reads(saved.font, report);
    snapshot_free(&saved);
    return ok;
}

/* A font's own faults are left for its turn to report. */
static bool look_at_font(struct turn *turn, void *context)
{
    const struct rounds *rounds = context;
    const struct ruleset *rules = &rounds->run->rules;
    if (!rounds->is_unsettled[turn->index])
        return true;
    struct report attempt = {.place = turn->report->place};
    struct snapshot saved;
    struct font_mark *mark = snapshot_take(&saved, turn->font, &attempt)
                                 ? repair_resume(rules, saved.font, &attempt)
                                 : NULL;
    if (mark) {
        lint_font(rules, saved.font, turn->selected, &turn->repair.left,
                  rules->measured ? NULL : &turn->repair.members, &attempt);
        font_report_failed_reads(saved.font, &attempt);
        font_return_to(saved.font, mark);
    }
    snapshot_free(&saved);
    return attempt_finish(&attempt, turn->report);
}

static bool mend_font(struct turn *turn, void *context)
{
    const struct rounds *rounds = context;
    if (!rounds->is_unsettled[turn->index])
        return true;
    struct report attempt = {.place = turn->report->place};
    struct patch patch = {.options.faces = turn->selected};
    if (!plan_repair(rounds->run, turn, &patch, &attempt))
        turn->repair.fixed.count = 0;
    patch_free(&patch);
    return attempt_finish(&attempt, turn->report);
}

static void collect_round(struct turn *turn, void *context)
{
    struct rounds *rounds = context;
    struct repair *repair = &turn->repair;
    findings_absorb(&rounds->run->planned, &repair->left, turn->name);
    roster_absorb(&rounds->faces, &repair->members, turn->report);
    if (!repair->fixed.count)
        return;
    arena_absorb(&rounds->run->arena, &repair->fixed.arena);
    rounds->made[turn->index] = repair->fixed;
}

static bool make_pass(struct rounds *rounds, bool (*work)(struct turn *turn, void *context))
{
    struct pass pass = {PASS_SURVEY, work, collect_round, rounds,
                        .skips_unopened = !repair_needs_families(&rounds->run->rules)};
    return run_survey(rounds->run, &pass);
}

/* Where applications will see a fix, it is made in all of a family's faces or in none. */
static bool find_unsettled(struct rounds *rounds, bool *found)
{
    struct run *run = rounds->run;
    memset(rounds->is_unsettled, 0, run->door->font_count * sizeof *rounds->is_unsettled);
    bool *is_bound = arena_alloc(&run->arena, run->surveyed.family_count, sizeof *is_bound);
    if (!is_bound)
        return report_no_memory(run->report);
    bool ok = true;
    *found = false;
    for (size_t i = 0; ok && i < run->planned.count; i++) {
        const struct finding *finding = &run->planned.items[i];
        const struct member *member = roster_at(&run->surveyed, finding->place, NULL);
        if (!member || !repair_takes(&run->rules, finding) || !remedy_is_seen(finding))
            continue;
        const struct family *family = member->family;
        if (is_bound[family - run->surveyed.families])
            continue;
        *found = is_bound[family - run->surveyed.families] = true;
        for (size_t k = 0; k < family->count; k++)
            rounds->is_unsettled[family->members[k]->place.index] = !family->members[k]->is_damaged;
        ok = run_bind_family(run, family);
    }
    repair_keep_shared(&run->rules, &run->planned);
    return ok;
}

/* Keeps the findings about the fonts that are unsettled, or about those that are not. */
static void keep_of_fonts(const struct rounds *rounds, struct findings *list, bool unsettled)
{
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (rounds->is_unsettled[finding_first_font(&list->items[i]).index] == unsettled)
            list->items[kept++] = list->items[i];
    list->count = kept;
}

/* `advice` gets the findings of the rules that are left to the user, and borrows from the rest. */
static void set_advice_apart(const struct ruleset *rules, struct findings *list,
                             struct findings *advice)
{
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        const struct finding *finding = &list->items[i];
        if (ruleset_fixes(rules, finding->rule, NULL))
            list->items[kept++] = *finding;
        else if (ruleset_heeds(rules, finding->level))
            findings_append(advice, *finding);
    }
    list->count = kept;
}

/* A command for the user will be run on the mended family, so it is tried only on that. */
static bool try_remedies(struct rounds *rounds, bool *goes_on)
{
    struct run *run = rounds->run;
    struct findings advice = {0};
    if (!lint_families(&run->rules, &run->surveyed, &run->planned, run->report))
        return false;
    keep_of_fonts(rounds, &run->planned, true);
    set_advice_apart(&run->rules, &run->planned, &advice);
    bool ok = remedies_try(run, &run->planned, &run->surveyed) && find_unsettled(rounds, goes_on);
    keep_of_fonts(rounds, &advice, false);
    ok = ok && (!advice.failed || report_no_memory(run->report)) &&
         remedies_try(run, &advice, &run->surveyed);
    findings_free(&advice);
    return ok;
}

static bool look_first(struct rounds *rounds)
{
    struct run *run = rounds->run;
    for (size_t i = 0; i < run->door->font_count; i++)
        rounds->is_unsettled[i] = true;
    if (!make_pass(rounds, look_at_font))
        return false;
    roster_free(&run->surveyed);
    run->surveyed = rounds->faces;
    rounds->faces = (struct roster){0};
    run->rules.measured = &run->surveyed;
    return true;
}

static bool mend_and_look_again(struct rounds *rounds)
{
    struct run *run = rounds->run;
    if (!make_pass(rounds, mend_font) ||
        !roster_update(&run->surveyed, &rounds->faces, run->report))
        return false;
    /* The fixes that were made for a family's sake point there. */
    arena_absorb(&run->arena, &run->planned.arena);
    findings_free(&run->planned);
    ruleset_release(&run->rules, rounds->is_unsettled);
    return make_pass(rounds, look_at_font);
}

static bool plan(struct run *run)
{
    size_t count = run->door->font_count;
    struct rounds rounds = {run, arena_alloc(&run->arena, count, sizeof *rounds.is_unsettled),
                            arena_alloc(&run->arena, count, sizeof *rounds.made)};
    if (!rounds.is_unsettled || !rounds.made)
        return report_no_memory(run->report);
    rules_plan(run);
    run->rules.made = rounds.made;
    run->rules.only_seen = true;
    bool ok = true, goes_on = true;
    for (int round = 0; ok && goes_on && round < MOST_ROUNDS; round++)
        ok = (round ? mend_and_look_again(&rounds) : look_first(&rounds)) &&
             try_remedies(&rounds, &goes_on);
    run->rules.only_seen = false;
    roster_free(&rounds.faces);
    return ok;
}

static void drop_notes(const struct ruleset *rules, struct findings *list)
{
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (ruleset_heeds(rules, list->items[i].level))
            list->items[kept++] = list->items[i];
    list->count = kept;
}

static bool build(const struct run *run, struct turn *turn, struct patch *patch)
{
    struct findings *left = &turn->repair.left;
    turn->repair.is_copied = run->request->output || run->request->directory;
    bool ok = plan_repair(run, turn, patch, turn->report);
    drop_notes(&run->rules, left);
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
