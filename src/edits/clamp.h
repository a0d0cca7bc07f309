/* Lowering a font's dates, so that builds made at different times come out the same. */
#ifndef OTMETA_EDITS_CLAMP_H
#define OTMETA_EDITS_CLAMP_H

#include "model/change.h"

/* Both functions add to `fixed_dates` the place of each date that ends at the limit, lowered or
 * not: see struct file_edits. */

/* Lowers the dates in head and FFTM, and any that `changes` is about to set. */
bool clamp_dates(int64_t latest, struct face *face, struct change_list *changes,
                 unsigned *fixed_dates, struct report *report);
/* Lowers the day at the end of FontForge's name 3: `FontForge 2.0 : Name : 19-9-2021`. */
void clamp_build_day(int64_t latest, struct buffer *unique_id, unsigned *fixed_dates);

#endif
