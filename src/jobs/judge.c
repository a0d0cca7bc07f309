#include "jobs/judge.h"

#include "jobs/edit.h"

#include <stdlib.h>

/* A patch file, a replacement or a template may hold any field. */
static unsigned family_aspects(const struct run *run)
{
    const struct request *request = run->request;
    if (run->door->font_count < 2 || !run->job->build)
        return 0;
    if (run->job == &fix_job)
        return run->verdicts ? EVERY_ASPECT : 0;
    if (run->job == &metrics_job)
        return ASPECTS_OF_LINES;
    if (run->job != &values_job || request->written_count || request->dumps.count ||
        request->expansions.count)
        return EVERY_ASPECT;
    unsigned aspects = request->stamp.revision ? ASPECTS_OF_VERSIONS : 0;
    for (size_t i = 0; i < request->patch.changes.count; i++)
        aspects |= change_may_cause(&request->patch.changes.items[i]);
    return aspects;
}

bool judge_needs_family(const struct run *run)
{
    return family_aspects(run) != 0;
}

struct hearing {
    const struct request *request;
    struct states *states;
    struct report *report;
    bool has_all_fonts; /* of the run */
    bool *is_stopped;   /* for each family of `states->before` */
};

static void stop_family(const struct hearing *hearing, const struct face_pair *face)
{
    if (face)
        hearing->is_stopped[face->before->family - hearing->states->before.families] = true;
}

/* Running the same command again would edit the run's other families twice. */
static void offer_to_insist(const struct hearing *hearing, const char *id, struct buffer *out)
{
    const struct request *request = hearing->request;
    const char *typed = request->patch.options.typed_arguments;
    if (typed && hearing->states->before.family_count == 1 && hearing->has_all_fonts &&
        strlen(typed) <= LONGEST_OFFERED_COMMAND)
        buffer_printf(out, "; insist with 'otmeta %s --allow %s%s'", request->typed_command, id,
                      typed);
    else
        buffer_printf(out, "; insist with --allow %s", id);
}

/* The effects are alike, and have this ruling. */
static void tell(const struct hearing *hearing, const struct effect *effects, size_t count,
                 enum ruling ruling)
{
    const struct effect *told = effects_greatest(effects, count);
    const char *id = aspect_id(told->aspect);
    bool is_allowed = patch_allows(&hearing->request->patch.options, id);
    bool refuses = ruling == RULING_REFUSAL && !is_allowed;
    struct buffer text = {0};
    effects_describe(effects, count, &text);
    effect_advise(told, states_asked(hearing->states, told->face), &text);
    if (refuses)
        offer_to_insist(hearing, id, &text);

    struct report *report = hearing->report;
    struct place outer = report->place;
    report->place = told->face->before->place;
    if (text.failed)
        report_no_memory(report);
    else if (refuses)
        report_error(report, id, "with this edit %s", buffer_string(&text));
    else
        report_warning(report, id, "%s", buffer_string(&text));
    report_restore(report, outer);
    buffer_free(&text);

    bool stops = refuses || (hearing->request->strict.is_on && !is_allowed);
    for (size_t i = 0; stops && i < count; i++) {
        stop_family(hearing, effects[i].face);
        stop_family(hearing, effects[i].other);
    }
}

/* Of each run of like effects, only those with the gravest ruling are told. */
static void hear_effects(const struct hearing *hearing)
{
    struct effects *effects = &hearing->states->effects;
    for (size_t start = 0, count = 0; start < effects->count; start += count) {
        struct effect *alike = effects->items + start;
        count = effects_count_alike(alike, effects->count - start);
        enum ruling gravest = RULING_SILENCE;
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            enum ruling ruling = states_ruling(hearing->states, &alike[i]);
            kept = ruling > gravest ? 0 : kept;
            gravest = ruling > gravest ? ruling : gravest;
            if (ruling == gravest)
                alike[kept++] = alike[i];
        }
        if (gravest != RULING_SILENCE)
            tell(hearing, alike, kept, gravest);
    }
}

/* False only for a fault of the machine. The caller frees `is_stopped`, which stays NULL where
 * there is no effect. */
static bool hear(struct hearing *hearing)
{
    if (!states_compare(hearing->states, hearing->report))
        return false;
    if (!hearing->states->effects.count)
        return true;
    hearing->is_stopped = calloc(hearing->states->before.family_count, sizeof(bool));
    if (!hearing->is_stopped)
        return report_no_memory(hearing->report);
    hear_effects(hearing);
    return !hearing->report->out_of_memory;
}

bool judge_font(const struct run *run, struct turn *turn, const struct patch *patch)
{
    struct staged_edit edit = {patch, run->job == &fix_job ? BY_RULES : BY_USER,
                               .family_aspects = family_aspects(run), .measured = &run->surveyed};
    if (run->job == &metrics_job) {
        edit.author = BY_METRICS;
        edit.metrics = &run->request->metrics;
    }
    if (!states_add(&turn->states, turn->font, &edit, turn->report))
        return false;
    if (edit.family_aspects)
        return true;
    size_t errors = turn->report->errors;
    struct hearing hearing = {run->request, &turn->states, turn->report,
                              run->door->font_count == 1};
    bool ok = hear(&hearing);
    free(hearing.is_stopped);
    states_free(&turn->states);
    return ok && turn->report->errors == errors;
}

void judge_run(struct run *run)
{
    const struct roster *faces = &run->states.before;
    struct hearing hearing = {run->request, &run->states, run->report, .has_all_fonts = true};
    bool ok = hear(&hearing);
    for (size_t i = 0; ok && hearing.is_stopped && i < faces->family_count; i++) {
        if (!hearing.is_stopped[i])
            continue;
        run->verdicts[faces->families[i].regular->place.index].is_refused = true;
        ok = run_bind_family(run, &faces->families[i]);
    }
    free(hearing.is_stopped);
    for (size_t i = 0; !ok && i < run->door->font_count; i++)
        run->verdicts[i].is_refused = true;
    /* For its message: the families that it concerns have been stopped. */
    run->report->is_strict = run->request->strict.is_on;
    edit_heeds_warnings(&run->request->patch.options, run->report);
}
