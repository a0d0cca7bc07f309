/* Stamping: a version, a build label and a latest date, in every place that holds a copy. */
#ifndef OTMETA_EDITS_STAMP_STAMP_H
#define OTMETA_EDITS_STAMP_STAMP_H

#include "model/change.h"

struct patch_options;

/* The strings belong to the caller. */
struct stamp {
    const char *revision; /* as typed: `2.005` or `+0.001`; or NULL */
    const char *label;    /* or NULL */
    bool clamps;
    int64_t latest; /* the date that later ones are lowered to */
};

/* Whether fontRevision is otmeta's reading of what was typed: a step, or a version in three parts.
 */
bool revision_is_worked_out(const char *typed);

/* Reports the mistakes that can be found without a font. */
bool stamp_check(const struct stamp *stamp, struct report *report);
/* Adds the plain changes for one face to `changes`, which holds the rest of the patch: a date that
 * the patch sets is clamped there. What concerns the whole file goes in `file`. */
bool stamp_resolve(const struct stamp *stamp, const struct patch_options *options,
                   struct face *face, struct change_list *changes, struct file_edits *file,
                   struct report *report);

/* Lowering a font's dates, so that builds made at different times come out the same. */

/* Both functions add to `fixed_dates` the place of each date that ends at the limit, lowered or
 * not: see struct file_edits. */

/* Lowers the dates in head and FFTM, and any that `changes` is about to set. */
bool clamp_dates(int64_t latest, struct face *face, struct change_list *changes,
                 unsigned *fixed_dates, struct report *report);
/* Lowers the day at the end of FontForge's name 3: `FontForge 2.0 : Name : 19-9-2021`. */
void clamp_build_day(int64_t latest, struct buffer *unique_id, unsigned *fixed_dates);

#endif
