/* Running the rules over a font. */
#ifndef OTMETA_LINT_LINT_H
#define OTMETA_LINT_LINT_H

#include "lint/members.h"

/* Adds the font's findings, which point to its name, and its faces for members_check. `selected`
 * has one flag for each face. Damage is a finding; only a fault of the machine is a failure. */
bool lint_font(const struct ruleset *rules, struct font *font, const bool *selected,
               struct findings *findings, struct members *members, struct report *report);

/* The steps of that, which `fix` takes one by one. */

/* Reads the whole font, if any rule needs it. */
bool lint_file(const struct ruleset *rules, struct font *font, const bool *selected,
               struct findings *findings, struct report *report);
/* Passes over a rule that is off, or is not for single faces. */
void lint_face(const struct ruleset *rules, const struct rule *rule, struct inspection *in,
               struct findings *findings);

#endif
