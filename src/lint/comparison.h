/* What the rules for families share. */
#ifndef OTMETA_LINT_COMPARISON_H
#define OTMETA_LINT_COMPARISON_H

#include "family/roster.h"
#include "lint/finding.h"

typedef void labeller(const struct member *member, unsigned detail, struct buffer *out);
/* Its `detail` is an enum member_value. */
labeller label_value;

/* Adds a finding with a detail such as `1.000 in a.ttf, b.ttf` for each label. */
void report_values(const struct family *family, struct findings *findings, const char *what,
                   labeller *label, unsigned detail);
/* Gives each finding from `first` on that has no remedy, and lies within one family, the step for
 * that whole family. Reorders `all`. */
void offer_to_families(const struct family *all, struct findings *findings, size_t first,
                       struct step step);

/* The part of a member's names by which a rule gathers it; it is left out where that is empty. */
typedef struct span name_part(const struct member *member, unsigned id);
typedef void group_check(const struct family *group, struct span part, unsigned id,
                         struct findings *findings);

name_part family_label;
/* Runs `check` on each group of members that have one part, in the order of their paths. */
void check_groups(const struct family *all, struct findings *findings, unsigned id, name_part *part,
                  group_check *check);

#endif
