#include "jobs/fix.h"

/* Notes would bury what matters, unless their rules were asked for by name. */
static void drop_notes(const struct ruleset *rules, struct findings *left)
{
    size_t kept = 0;
    for (size_t i = 0; i < left->count; i++)
        if (left->items[i].level > LEVEL_NOTE || rules->has_only)
            left->items[kept++] = left->items[i];
    left->count = kept;
}

bool fix_plan(const struct fix *fix, struct font *font, struct patch *patch, struct repair *repair,
              struct report *report)
{
    bool ok = repair_plan(fix->rules, &fix->shared, font, patch, repair, report);
    drop_notes(fix->rules, &repair->left);
    return ok;
}

bool fix_finish(const struct fix *fix, struct findings *left, struct report *report)
{
    bool ok = lint_families(fix->rules, &fix->after, left, report);
    drop_notes(fix->rules, left);
    return ok;
}

void fix_free(struct fix *fix)
{
    findings_free(&fix->shared);
    roster_free(&fix->before);
    roster_free(&fix->after);
}
