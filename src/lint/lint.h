/* Running the rules over a font. */
#ifndef OTMETA_LINT_LINT_H
#define OTMETA_LINT_LINT_H

#include "edits/patch.h"
#include "family/roster.h"
#include "lint/inspection.h"
#include "lint/ruleset.h"

/* Runs the rules for families. The roster need not be finished, and the findings point into it. */
bool lint_families(const struct ruleset *rules, const struct roster *roster,
                   struct findings *findings, struct report *report);

/* Takes from the findings, from `first` on, each remedy that the rules withhold. */
void lint_withhold(const struct ruleset *rules, struct findings *findings, size_t first);

/* Adds the font's findings, which point to its name, and its faces for lint_families. `selected`
 * has one flag for each face. Damage is a finding; only a fault of the machine is a failure.
 * `roster` is NULL for a font that an earlier call has added, and found sound. */
bool lint_font(const struct ruleset *rules, struct font *font, const bool *selected,
               struct findings *findings, struct roster *roster, struct report *report);

/* Adds what applications see differently since an old release. Both rosters are finished, and have
 * PARTS_OF_A_RELEASE. */
bool lint_against(const struct ruleset *rules, const struct roster *old, const struct roster *new,
                  struct findings *findings, struct report *report);

/* The steps of lint_font, which `fix` takes one by one. */

/* Appends what shows that a table of any face is damaged, or nothing. A write corrects checksums,
 * and so would leave no sign of it. */
bool lint_find_damage(struct font *font, struct buffer *damage, struct report *report);
/* Fails where it finds any, unless that is allowed. */
bool lint_refuse_damage(struct font *font, const struct patch_options *options,
                        struct report *report);
/* Reads the whole font, if any rule needs it. */
bool lint_file(const struct ruleset *rules, struct font *font, const bool *selected,
               struct findings *findings, struct report *report);
/* Passes over a rule that is off, or is not for single faces. */
void lint_face(const struct ruleset *rules, const struct rule *rule, struct inspection *in,
               struct findings *findings);
/* Adds the face, with as much as the rules for families need to know of it. */
bool lint_add_member(const struct ruleset *rules, struct inspection *in, struct roster *roster,
                     struct report *report);

/* The review that every edit gets: what it has newly broken. */

/* The patch must be staged, and not yet committed. Whatever is found is a warning, so only a fault
 * of the machine is a failure. With a NULL patch, an old fault is never blamed on the edit. */
bool review_edit(const struct patch *patch, struct font *font, const struct ruleset *rules,
                 struct report *report);

#endif
