/* Working out the patch that mends a font. */
#ifndef OTMETA_LINT_REPAIR_H
#define OTMETA_LINT_REPAIR_H

#include "edits/patch.h"
#include "lint/members.h"

/* A zeroed one is empty and ready. */
struct repair {
    struct findings fixed;
    struct findings left;   /* what the patched font still has, notes included */
    struct members members; /* as they are in the patched font */
};

/* Whether `fix` mends the finding. */
bool repair_takes(const struct ruleset *rules, const struct finding *finding);

/* Whether a rule for families is to be fixed, so that all the fonts must be looked at first. */
bool repair_needs_survey(const struct ruleset *rules);
/* Keeps those findings of members_check that repair_plan is to fix, and orders them for it. */
void repair_prepare_survey(const struct ruleset *rules, struct findings *survey);

/* Fills `patch` for the faces that its options select; the font is left as it was. `survey` may be
 * empty, and must outlast `repair`. */
bool repair_plan(const struct ruleset *rules, const struct findings *survey, struct font *font,
                 struct patch *patch, struct repair *repair, struct report *report);
void repair_free(struct repair *repair);

#endif
