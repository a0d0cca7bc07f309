/* Mending many fonts, and telling what is left for the user. */
#ifndef OTMETA_JOBS_FIX_H
#define OTMETA_JOBS_FIX_H

#include "lint/repair.h"

/* Where repair_needs_families, the caller fills `before` and has repair_plan_families fill
 * `shared`. It moves the members of each repair that was saved into `after`. */
struct fix {
    const struct ruleset *rules;
    struct roster before, after;
    struct findings shared;
};

/* Fills the font's patch, on any thread. The repair's `left` holds what the user is to be told. */
bool fix_plan(const struct fix *fix, struct font *font, struct patch *patch, struct repair *repair,
              struct report *report);
/* What is left to tell about whole families, once every font is done. */
bool fix_finish(const struct fix *fix, struct findings *left, struct report *report);
void fix_free(struct fix *fix);

#endif
