/* 1. The remedies that an application could notice are sorted into trials, by family and rule.
 * 2. Each trial lists its visits: the fonts to edit, and their siblings to compare them with.
 * 3. One pass makes all the visits to each font, and undoes each edit.
 * 4. Each trial's faces are judged together. */
#include "jobs/trial.h"

#include "lint/lint.h"

#include <stdlib.h>

struct trial {
    const struct rule *rule;
    const struct family *family;
    struct states states;
    bool is_one_command; /* for several fonts, so that none of them can be left out */
    bool renames;        /* which mends a name only where it knows a better one */
    bool has_failed;
};

/* It has changes, or a rehearsal, or else it is to a sibling. */
struct visit {
    struct trial *trial;
    struct place place;
    const struct finding *finding;
    const struct rehearsal *rehearsal;
    size_t number; /* keeps the sort stable */
    /* Set by the pass, in the first of a trial's visits to a font. */
    struct states states;
    bool has_failed;
    bool was_made; /* set in each */
};

struct trials {
    struct run *run;
    const struct roster *faces;
    struct ruleset rules; /* the whole profile, whichever rules the user chose */
    struct arena arena;
    struct trial *items;
    size_t count;
    struct buffer visits;     /* of struct visit, by font once the pass begins */
    struct buffer rehearsals; /* of pointers */
};

static struct visit *visits_of(const struct trials *trials, size_t *count)
{
    *count = trials->visits.size / sizeof(struct visit);
    return (void *)trials->visits.data;
}

bool remedy_is_seen(const struct finding *finding)
{
    /* These only trim the ends of a record, where nothing shows. */
    if (finding->change_count && is_record_rule(finding->rule))
        return false;
    for (size_t i = 0; i < finding->change_count; i++)
        if (change_is_to_a_name(&finding->changes[i]) || change_is_seen(&finding->changes[i]))
            return true;
    struct step step;
    if (finding->change_count || !finding_step(finding, 0, &step))
        return false;
    if (strcmp(step.command, "stamp") == 0)
        return strcmp(step.options[0].name, "revision") == 0;
    return strcmp(step.command, "fix") != 0;
}

struct candidate {
    const struct finding *finding;
    const struct family *family;
};

static int compare_trials(const struct candidate *a, const struct candidate *b)
{
    if (a->family != b->family)
        return a->family < b->family ? -1 : 1;
    return strcmp(a->finding->rule->id, b->finding->rule->id);
}

static int compare_candidates(const void *left, const void *right)
{
    const struct candidate *a = left, *b = right;
    int order = compare_trials(a, b);
    return order ? order : (a->finding > b->finding) - (a->finding < b->finding);
}

static void add_visit(struct trials *trials, struct visit visit)
{
    visits_of(trials, &visit.number);
    buffer_append(&trials->visits, &visit, sizeof visit);
}

static bool add_steps(struct trials *trials, struct trial *trial, const struct finding *finding)
{
    struct step step;
    for (size_t i = 0; finding_step(finding, i, &step); i++) {
        struct rehearsal *rehearsal = arena_alloc(&trials->arena, 1, sizeof *rehearsal);
        if (rehearsal)
            buffer_append(&trials->rehearsals, &rehearsal, sizeof(struct rehearsal *));
        if (!rehearsal || trials->rehearsals.failed)
            return report_no_memory(trials->run->report);
        struct report attempt = {0};
        trial->renames |= strcmp(step.command, "rename") == 0;
        trial->has_failed |=
            !rehearsal_plan(rehearsal, &step, trials->run, trials->faces, &attempt);
        if (!attempt_finish(&attempt, trials->run->report))
            return false;
        for (size_t k = 0; !trial->has_failed && k < step.font_count; k++)
            add_visit(trials, (struct visit){trial, step.fonts[k], .rehearsal = rehearsal});
    }
    return true;
}

static bool add_trial(struct trials *trials, const struct candidate *candidates, size_t count)
{
    struct trial *trial = &trials->items[trials->count++];
    *trial = (struct trial){candidates->finding->rule, candidates->family};
    for (size_t i = 0; i < count; i++) {
        const struct finding *finding = candidates[i].finding;
        bool is_shared = i && finding->steps == candidates[i - 1].finding->steps;
        trial->is_one_command |= !finding_has_own_remedy(finding);
        if (finding->change_count)
            add_visit(trials, (struct visit){trial, finding->place, finding});
        else if (!is_shared && !add_steps(trials, trial, finding))
            return false;
    }
    for (size_t i = 0; i < trial->family->count; i++)
        add_visit(trials, (struct visit){trial, trial->family->members[i]->place});
    return true;
}

static bool plan_trials(struct trials *trials, const struct findings *findings)
{
    struct candidate *candidates = arena_alloc(&trials->arena, findings->count, sizeof *candidates);
    if (!candidates)
        return report_no_memory(trials->run->report);
    size_t count = 0;
    for (size_t i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        const struct member *member =
            remedy_is_seen(finding) ? roster_at(trials->faces, finding_first_font(finding), NULL)
                                    : NULL;
        if (member)
            candidates[count++] = (struct candidate){finding, member->family};
    }
    qsort(candidates, count, sizeof *candidates, compare_candidates);
    trials->items = arena_alloc(&trials->arena, count, sizeof *trials->items);
    bool ok = trials->items || report_no_memory(trials->run->report);
    for (size_t start = 0, end = 0; ok && start < count; start = end) {
        while (end < count && compare_trials(&candidates[start], &candidates[end]) == 0)
            end++;
        ok = add_trial(trials, candidates + start, end - start);
    }
    return ok && (!trials->visits.failed || report_no_memory(trials->run->report));
}

static int compare_visits(const void *left, const void *right)
{
    const struct visit *a = left, *b = right;
    if (a->place.index != b->place.index)
        return a->place.index < b->place.index ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

/* Those of one trial are neighbours. */
static struct visit *visits_to_font(const struct trials *trials, size_t index, size_t *count)
{
    size_t all;
    struct visit *visits = visits_of(trials, &all);
    size_t first = lower_bound(&(struct visit){.place.index = index}, visits, all, sizeof *visits,
                               compare_visits);
    for (*count = 0; first + *count < all && visits[first + *count].place.index == index;)
        ++*count;
    return visits + first;
}

static bool add_changes(struct patch *patch, const struct change *changes, size_t count,
                        struct place place, struct report *report)
{
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        struct change change = changes[i];
        if (place.in_face) {
            change.for_one_face = true;
            change.face = place.face;
        }
        ok = change_list_add(&patch->changes, change, report);
    }
    return ok;
}

/* Adds what the step's job would do to the font, or to one of its faces. */
static bool add_rehearsed(const struct visit *visit, const struct turn *real, struct patch *patch,
                          struct report *report)
{
    size_t face_count = font_face_count(real->font);
    bool *faces = calloc(face_count, sizeof *faces);
    if (!faces)
        return report_no_memory(report);
    for (size_t i = 0; i < face_count; i++)
        faces[i] = !visit->place.in_face || i == visit->place.face;
    const struct run *run = &visit->rehearsal->run;
    struct turn turn = {real->index, real->name, real->font, faces, report};
    struct patch own = {.options = {.faces = faces}};
    bool ok = run->job->build(run, &turn, &own) &&
              add_changes(patch, own.changes.items, own.changes.count, visit->place, report);
    patch->stamp = own.stamp;
    patch->rename = own.rename;
    patch->options.allowed = run->request->patch.options.allowed;
    patch_free(&own);
    turn_free(&turn);
    free(faces);
    return ok;
}

/* `chosen` has a flag for each face. `edit->patch` stays NULL in a sibling. */
static bool build_patch(const struct visit *visits, size_t count, const struct turn *turn,
                        bool *chosen, struct patch *patch, struct staged_edit *edit,
                        struct report *report)
{
    bool ok = true;
    for (const struct visit *visit = visits; ok && visit < visits + count; visit++) {
        const struct finding *finding = visit->finding;
        if (!finding && !visit->rehearsal)
            continue;
        edit->patch = patch;
        for (size_t i = 0; !visit->place.in_face && i < font_face_count(turn->font); i++)
            chosen[i] = true;
        chosen[visit->place.face] = true;
        ok = finding
                 ? add_changes(patch, finding->changes, finding->change_count, visit->place, report)
                 : add_rehearsed(visit, turn, patch, report);
        if (visit->rehearsal && visit->rehearsal->run.job == &metrics_job) {
            edit->author = BY_METRICS;
            edit->measured = &visit->rehearsal->run.surveyed;
        }
    }
    return ok;
}

/* The visits are those of one trial to this font. */
static bool make_visits(const struct trials *trials, struct visit *visits, size_t count,
                        struct turn *turn)
{
    bool *chosen = calloc(font_face_count(turn->font), sizeof *chosen);
    if (!chosen)
        return report_no_memory(turn->report);
    struct patch patch = {.options.faces = chosen};
    struct staged_edit edit = {.author = BY_RULES, .family_aspects = EVERY_ASPECT};
    struct report attempt = {0}, review = {0};
    bool is_taken = build_patch(visits, count, turn, chosen, &patch, &edit, &attempt);
    if (is_taken && edit.patch)
        is_taken = !roster_at(trials->faces, visits->place, NULL)->is_damaged &&
                   patch_stage(&patch, turn->font, &attempt) &&
                   refuse_unloadable(&patch, turn->font, &attempt) &&
                   review_edit(NULL, turn->font, &trials->rules, &review) && !review.count;
    /* A face that the remedy passes over was not left out by the user's choice. */
    const struct patch no_changes = {0};
    patch.options.faces = NULL;
    edit.patch = is_taken ? &patch : &no_changes;
    visits->has_failed = !is_taken;
    if (!is_taken)
        font_rollback(turn->font);
    states_add(&visits->states, turn->font, &edit, &attempt);
    font_rollback(turn->font);
    patch_free(&patch);
    free(chosen);
    bool ok = attempt_finish(&attempt, turn->report);
    return attempt_finish(&review, turn->report) && ok;
}

static bool visit_font(struct turn *turn, void *context)
{
    const struct trials *trials = context;
    size_t count;
    struct visit *visits = visits_to_font(trials, turn->index, &count);
    if (!count)
        return true;
    struct font_mark *mark = repair_resume(&trials->run->rules, turn->font, turn->report);
    if (!mark)
        return false;
    bool ok = true;
    for (size_t start = 0, end = 0; ok && start < count; start = end) {
        for (; end < count && visits[end].trial == visits[start].trial; end++)
            visits[end].was_made = true;
        ok = visits[start].trial->has_failed ||
             make_visits(trials, visits + start, end - start, turn);
    }
    font_return_to(turn->font, mark);
    return ok;
}

/* Each visit's own rosters have room to spare, which adds up over many fonts. */
static void collect_states(struct turn *turn, void *context)
{
    size_t count;
    struct visit *visits = visits_to_font(context, turn->index, &count);
    for (size_t i = 0; i < count; i++)
        states_absorb(&visits[i].trial->states, &visits[i].states, turn->report);
}

/* Lints the faces on one side of the pairs, with what was measured of their glyphs. */
static bool lint_side(const struct trials *trials, const struct states *states, bool is_after,
                      struct findings *findings)
{
    struct roster side = {0};
    side.members = arena_alloc(&side.arena, states->before.count, sizeof *side.members);
    if (!side.members)
        return report_no_memory(trials->run->report);
    for (size_t i = 0; i < states->before.count; i++) {
        struct member member = is_after ? *states->pairs[i].after : *states->pairs[i].before;
        const struct member *measured = roster_at(trials->faces, member.place, NULL);
        if (!measured)
            continue;
        member_take_reach(&member, measured);
        side.members[side.count++] = member;
    }
    bool ok = lint_families(&trials->rules, &side, findings, trials->run->report);
    arena_free(&side.arena);
    return ok;
}

/* Counts the rule's errors and warnings, which are the next in the list. */
static size_t count_faults(const struct findings *list, size_t *next, const struct rule *rule)
{
    size_t count = 0;
    for (; *next < list->count && list->items[*next].rule == rule; ++*next)
        count += list->items[*next].level >= LEVEL_WARNING;
    return count;
}

static bool has_new_fault(const struct findings *old, const struct findings *new)
{
    struct rule_cursor cursor = {0};
    size_t in_old = 0, in_new = 0;
    for (const struct rule *rule; (rule = rule_next(&cursor));)
        if (count_faults(new, &in_new, rule) > count_faults(old, &in_old, rule))
            return true;
    return false;
}

static bool withhold(const struct trials *trials, const struct trial *trial, struct place place)
{
    struct run *run = trials->run;
    size_t count;
    const struct member *members = roster_at(trials->faces, place, &count);
    for (size_t i = 0; i < count; i++)
        if (!ruleset_withhold(&run->rules, trial->rule, members[i].place, &run->arena))
            return report_no_memory(run->report);
    return true;
}

/* Takes the remedy from each face that it harms, and compares the family again. */
static bool leave_out_harmed(const struct trials *trials, struct trial *trial, bool *found)
{
    struct states *states = &trial->states;
    bool ok = true;
    *found = false;
    for (size_t i = 0; ok && i < states->effects.count; i++) {
        const struct effect *effect = &states->effects.items[i];
        if (states_ruling(states, effect) <= RULING_MENTION)
            continue;
        *found = true;
        const struct face_pair *faces[] = {effect->face, effect->other};
        for (size_t k = 0; ok && k < COUNT_OF(faces) && faces[k]; k++) {
            states->pairs[faces[k] - states->pairs].after = faces[k]->before;
            ok = withhold(trials, trial, faces[k]->before->place);
        }
    }
    effects_free(&states->effects);
    return ok && (!*found || effects_find(states->pairs, states->before.count, &states->effects,
                                          trials->run->report));
}

static bool judge_trial(const struct trials *trials, struct trial *trial)
{
    struct states *states = &trial->states;
    bool ok = states_compare(states, trials->run->report), is_harmful = true;
    /* Leaving a face out can harm another, and after a few rounds the whole remedy goes. */
    for (int round = 0; ok && is_harmful && round < (trial->is_one_command ? 1 : 3); round++)
        ok = leave_out_harmed(trials, trial, &is_harmful);
    struct findings old = {0}, new = {0};
    ok = ok && (is_harmful ||
                (lint_side(trials, states, false, &old) && lint_side(trials, states, true, &new)));
    trial->has_failed = is_harmful || has_new_fault(&old, &new);
    for (size_t i = 0; trial->renames && i < new.count; i++)
        trial->has_failed |= new.items[i].rule == trial->rule;
    findings_free(&old);
    findings_free(&new);
    return ok;
}

static bool conclude_visit(const struct trials *trials, struct visit *visit)
{
    struct trial *trial = visit->trial;
    struct report *report = trials->run->report;
    if (!visit->was_made)
        return report_error(report, "file-changed",
                            "'%s' could not be read a second time; try again", visit->place.font);
    trial->has_failed |= visit->has_failed && trial->is_one_command;
    return !visit->has_failed ||
           withhold(trials, trial, (struct place){.index = visit->place.index});
}

static bool conclude(struct trials *trials)
{
    size_t count;
    struct visit *visits = visits_of(trials, &count);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = conclude_visit(trials, &visits[i]);
    for (struct trial *trial = trials->items; ok && trial < trials->items + trials->count;
         trial++) {
        ok = trial->has_failed || judge_trial(trials, trial);
        for (size_t i = 0; ok && trial->has_failed && i < trial->family->count; i++)
            ok = withhold(trials, trial, trial->family->members[i]->place);
    }
    ruleset_sort_withheld(&trials->run->rules);
    return ok;
}

static void trials_free(struct trials *trials)
{
    size_t count;
    struct visit *visits = visits_of(trials, &count);
    for (size_t i = 0; i < count; i++)
        states_free(&visits[i].states);
    for (size_t i = 0; i < trials->count; i++)
        states_free(&trials->items[i].states);
    struct rehearsal **rehearsals = (void *)trials->rehearsals.data;
    for (size_t i = 0; i < trials->rehearsals.size / sizeof(struct rehearsal *); i++)
        rehearsal_free(rehearsals[i]);
    buffer_free(&trials->visits);
    buffer_free(&trials->rehearsals);
    arena_free(&trials->arena);
}

bool remedies_try(struct run *run, struct findings *findings, struct roster *faces)
{
    struct trials trials = {run, faces, {.profile = run->rules.profile}};
    bool ok = roster_finish(faces, run->report) && plan_trials(&trials, findings);
    size_t count;
    struct visit *visits = visits_of(&trials, &count);
    if (ok && count) {
        qsort(visits, count, sizeof *visits, compare_visits);
        struct pass pass = {PASS_SURVEY, visit_font, collect_states, &trials,
                            .skips_unopened = true};
        ok = run->door->run_pass(run->door, &pass) && conclude(&trials);
    }
    trials_free(&trials);
    lint_withhold(&run->rules, findings, 0);
    return ok;
}
