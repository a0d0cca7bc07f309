/* Working out the patch that mends a font. */
#ifndef OTMETA_LINT_REPAIR_H
#define OTMETA_LINT_REPAIR_H

#include "edits/patch.h"
#include "lint/lint.h"

/* A zeroed one is empty and ready. */
struct repair {
    bool is_copied; /* set by the caller: the font is to be written to another file */
    struct findings fixed;
    struct findings left;  /* what the patched font still has, notes included */
    struct roster members; /* as they are in the patched font */
};

/* Whether `fix` mends the finding. */
bool repair_takes(const struct ruleset *rules, const struct finding *finding);

/* Whether a rule for families is to be fixed, so that all the fonts must be looked at first. */
bool repair_needs_families(const struct ruleset *rules);
/* Keeps of the findings those that repair_plan is to fix for the sake of whole families. */
void repair_keep_shared(const struct ruleset *rules, struct findings *shared);

/* Applies the fixes of `rules->made`, so that the font reads as if it had been saved with them.
 * Returns the mark to return to, or NULL where the machine fails. */
struct font_mark *repair_resume(const struct ruleset *rules, struct font *font,
                                struct report *report);

/* Fills `patch` for the faces that its options select, beginning with the fixes of `rules->made`;
 * the font is left as it was. `shared` may be empty, and must outlast `repair`. With
 * `rules->only_seen` the font is taken to be sound, and what is left is not listed. */
bool repair_plan(const struct ruleset *rules, const struct findings *shared, struct font *font,
                 struct patch *patch, struct repair *repair, struct report *report);
void repair_free(struct repair *repair);

#endif
