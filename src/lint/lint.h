/* Running the rules over a font. */
#ifndef OTMETA_LINT_LINT_H
#define OTMETA_LINT_LINT_H

#include "family/roster.h"
#include "lint/inspection.h"
#include "lint/ruleset.h"

/* How much the rules for families need to know of each face. */
enum roster_depth lint_roster_depth(const struct ruleset *rules);
/* Runs the rules for families. The roster need not be finished, and the findings point into it. */
bool lint_families(const struct ruleset *rules, const struct roster *roster,
                   struct findings *findings, struct report *report);

/* Whether the command of a rule for single faces, run on that face, would upset its family. Start
 * `cursor` at 0: it keeps the search short for findings that come in the roster's order. */
bool lint_remedy_upsets_family(const struct rule *rule, struct place place,
                               const struct roster *roster, size_t *cursor);

/* Adds the font's findings, which point to its name, and its faces for lint_families. `selected`
 * has one flag for each face. Damage is a finding; only a fault of the machine is a failure. */
bool lint_font(const struct ruleset *rules, struct font *font, const bool *selected,
               struct findings *findings, struct roster *roster, struct report *report);

/* The steps of lint_font, which `fix` takes one by one. */

/* Appends what shows that a table of any face is damaged, or nothing. A write corrects checksums,
 * and so would leave no sign of it. */
bool lint_find_damage(struct font *font, struct buffer *damage, struct report *report);
/* Reads the whole font, if any rule needs it. */
bool lint_file(const struct ruleset *rules, struct font *font, const bool *selected,
               struct findings *findings, struct report *report);
/* Passes over a rule that is off, or is not for single faces. */
void lint_face(const struct ruleset *rules, const struct rule *rule, struct inspection *in,
               struct findings *findings);

#endif
