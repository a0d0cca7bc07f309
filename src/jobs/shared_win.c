/* `usWinAscent=auto` and `usWinDescent=auto` for a family. Faces that shared a value still do, or a
 * line would move when a word in it is made bold. */
#include "jobs/driver.h"

#include "edits/metrics/metrics.h"

#include <stdlib.h>

enum side {
    ABOVE,
    BELOW,
    SIDE_COUNT
};

static const struct field *const fields[SIDE_COUNT] = {OS2_usWinAscent, OS2_usWinDescent};

/* For each member of the survey; -1 leaves the face to derive its own. */
struct shared_win {
    int64_t values[SIDE_COUNT];
};

static bool derives(const struct change *change, enum side side)
{
    return change->kind == CHANGE_FIELD && change->field == fields[side] && change->derive;
}

bool shared_win_is_asked(const struct patch *patch)
{
    for (size_t i = 0; i < patch->changes.count; i++)
        if (derives(&patch->changes.items[i], ABOVE) || derives(&patch->changes.items[i], BELOW))
            return true;
    return false;
}

/* In thousandths of the em. */
static int64_t present_value(const struct member *member, enum side side)
{
    struct line_metrics win = member->metrics.sets[SET_WIN];
    return rescale(side == ABOVE ? win.ascender : -win.descender, member->metrics.units_per_em,
                   1000);
}

static int compare_above(const void *a, const void *b)
{
    return (int)(present_value(*(const struct member *const *)a, ABOVE) -
                 present_value(*(const struct member *const *)b, ABOVE));
}

static int compare_below(const void *a, const void *b)
{
    return (int)(present_value(*(const struct member *const *)a, BELOW) -
                 present_value(*(const struct member *const *)b, BELOW));
}

/* Each run of faces with one present value gets the box of that run. Reorders `members`. */
static void plan_side(const struct roster *roster, const struct member **members, size_t count,
                      enum side side, struct shared_win *plan)
{
    qsort(members, count, sizeof(struct member *), side == ABOVE ? compare_above : compare_below);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count &&
               present_value(members[end], side) == present_value(members[start], side))
            end++;
        struct family sharing = family_of(members + start, end - start);
        for (size_t i = start; i < end; i++) {
            struct line_metrics box = family_box(&sharing, members[i]->metrics.units_per_em);
            int64_t value = side == ABOVE ? box.ascender : -box.descender;
            bool is_sure = members[i]->reach_is_whole && members[i]->top != members[i]->bottom &&
                           value <= field_max(fields[side]);
            plan[members[i] - roster->members].values[side] = is_sure ? value : -1;
        }
    }
}

bool shared_win_plan(struct run *run)
{
    const struct roster *roster = &run->surveyed;
    struct shared_win *plan = arena_alloc(&run->arena, roster->count, sizeof *plan);
    struct line_groups groups;
    if (!plan || !line_groups_of_roster(roster, &run->arena, &groups))
        return report_no_memory(run->report);
    for (struct family *group = groups.items; group < groups.items + groups.count; group++) {
        if (!run_bind_family(run, group))
            return false;
        for (enum side side = 0; side < SIDE_COUNT; side++)
            plan_side(roster, group->members, group->count, side, plan);
    }
    run->shared_win = plan;
    return true;
}

static bool resolve_side(const struct run *run, struct font *font, struct change change,
                         enum side side, struct patch *patch, struct report *report)
{
    const struct shared_win *plan = run->shared_win;
    bool ok = true;
    size_t end = change.for_one_face ? change.face + 1 : font_face_count(font);
    for (size_t i = change.for_one_face ? change.face : 0; ok && i < end; i++) {
        const struct member *member = NULL;
        if (roster_find(&run->surveyed, font_face(font, i), &member, report) == LOOKUP_FAILED)
            return false;
        int64_t value = member ? plan[member - run->surveyed.members].values[side] : -1;
        change.for_one_face = true;
        change.face = i;
        change.derive = value < 0;
        change.was_derived = value >= 0;
        change.number = value < 0 ? 0 : value;
        ok = change_list_add(&patch->changes, change, report);
    }
    return ok;
}

bool shared_win_resolve(const struct run *run, struct font *font, struct patch *patch,
                        struct report *report)
{
    struct change_list given = patch->changes;
    patch->changes = (struct change_list){0};
    bool ok = true;
    for (size_t i = 0; ok && i < given.count; i++) {
        struct change change = given.items[i];
        enum side side = derives(&change, ABOVE) ? ABOVE : BELOW;
        ok = derives(&change, side) ? resolve_side(run, font, change, side, patch, report)
                                    : change_list_add(&patch->changes, change, report);
    }
    change_list_free(&given);
    return ok;
}
