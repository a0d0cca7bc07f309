/* Which fonts of a run stand or fall together. Until the delivery, a verdict's `family` is another
 * font of its group, and leads in steps to the group's first. */
#include "jobs/driver.h"

bool run_hold_back(struct run *run)
{
    size_t count = run->door->font_count;
    if (run->verdicts)
        return true;
    run->verdicts = arena_alloc(&run->arena, count, sizeof *run->verdicts);
    for (size_t i = 0; run->verdicts && i < count; i++)
        run->verdicts[i].family = i;
    return run->verdicts || report_no_memory(run->report);
}

static size_t first_of_group(struct verdict *verdicts, size_t font)
{
    while (verdicts[font].family != font) {
        verdicts[font].family = verdicts[verdicts[font].family].family;
        font = verdicts[font].family;
    }
    return font;
}

bool run_bind_fonts(struct run *run, size_t first, size_t second)
{
    if (first == second)
        return true;
    if (!run_hold_back(run))
        return false;
    size_t a = first_of_group(run->verdicts, first), b = first_of_group(run->verdicts, second);
    run->verdicts[a > b ? a : b].family = a > b ? b : a;
    return true;
}

bool run_bind_family(struct run *run, const struct family *family)
{
    bool ok = true;
    for (size_t i = 1; ok && i < family->count; i++)
        ok = run_bind_fonts(run, family->members[0]->place.index, family->members[i]->place.index);
    return ok;
}

bool run_bind_each_family(struct run *run)
{
    bool ok = true;
    for (size_t i = 0; ok && i < run->surveyed.family_count; i++)
        ok = run_bind_family(run, &run->surveyed.families[i]);
    return ok;
}

static void report_stopped(const struct run *run, size_t stopped, size_t refused)
{
    bool are_others = stopped < run->door->font_count;
    report_error(run->report, "nothing-written",
                 "%zu fonts that belong together were left as they were, since %zu of them could "
                 "not take the change%s",
                 stopped, refused,
                 are_others ? "; other families went on, so leave those out when you try again"
                            : "");
}

bool run_deliver(struct run *run)
{
    struct verdict *verdicts = run->verdicts;
    size_t count = run->door->font_count, refused = 0, stopped = 0;
    for (size_t i = 0; i < count; i++)
        refused += verdicts[i].is_refused;
    for (size_t i = 0; i < count; i++) {
        verdicts[i].family = first_of_group(verdicts, i);
        verdicts[verdicts[i].family].is_refused |= verdicts[i].is_refused;
    }
    for (size_t i = 0; i < count; i++) {
        verdicts[i].is_refused = verdicts[verdicts[i].family].is_refused;
        stopped += verdicts[i].is_refused;
    }
    if (stopped > refused && run->door->deliver)
        report_stopped(run, stopped, refused);
    return (!run->door->deliver || run->door->deliver(run->door, verdicts)) && !stopped;
}
