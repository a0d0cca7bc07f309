/* Version numbers within text, such as name 5's `Version 2.1.5; ttfautohint (v1.8)`. */
#ifndef OTMETA_MODEL_VERSION_TEXT_H
#define OTMETA_MODEL_VERSION_TEXT_H

#include "model/number.h"

enum {
    /* Two revisions this near are one: 1.001 is stored as either 1.00099 or 1.00101. */
    VERSION_TOLERANCE = FIXED_ONE / 2000 + 1
};

/* Finds the next number at or after `*position`, with all its dotted parts, and steps past it. */
bool version_next_number(struct span text, size_t *position, struct span *number);
bool version_is_dotted(struct span number);

/* In these three, `number` points into `text`. */

/* Whether it follows the name of a font editor or build tool. */
bool version_is_of_tool(struct span text, struct span number);
/* Whether it follows `Version`, `v` or the like. */
bool version_is_announced(struct span text, struct span number);
/* Whether it stands alone between semicolons. */
bool version_is_whole_part(struct span text, struct span number);

/* The font's own version in a name 5. `number` points into `text`. */
bool version_find(struct span text, struct span *number);

/* The first digits.digits, by which Windows tells the newer of two files. False where there is none
 * that it can read. */
bool version_for_windows(struct span text, struct span *number);
/* Whether `a` comes before `b` with each dotted part read as a whole number: 3.9.0 before 3.10.0.
 */
bool version_parts_precede(struct span a, struct span b);

/* The first two parts as a Fixed: 2.1 for `2.1.5`. False where that is 32768 or more. */
bool version_to_fixed(struct span number, int64_t *fixed);
int64_t version_thousandths(int64_t revision);
/* Appends the version that lies `step` thousandths above the higher of fontRevision, which is not
 * negative, and the number of a name 5, which may be empty. */
void version_step(int64_t revision, struct span named, int64_t step, struct buffer *out);
/* As a maker would write the revision: 1.005 for what is stored as 1.00499. */
void version_format(int64_t revision, struct buffer *out);
/* Whether that is fontRevision, to within 0.0005. */
bool version_agrees(struct span number, int64_t revision);

#endif
