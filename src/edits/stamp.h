/* Stamping: a version, a build label and a latest date, in every place that holds a copy. */
#ifndef OTMETA_EDITS_STAMP_H
#define OTMETA_EDITS_STAMP_H

#include "model/change.h"

/* The strings belong to the caller. */
struct stamp {
    const char *revision; /* as typed: `2.005` or `+0.001`; or NULL */
    const char *label;    /* or NULL */
    bool clamps;
    int64_t latest; /* the date that later ones are lowered to */
};

/* Reports the mistakes that can be found without a font. */
bool stamp_check(const struct stamp *stamp, struct report *report);
/* Adds the plain changes for one face to `changes`, which holds the rest of the patch: a date that
 * the patch sets is clamped there. What concerns the whole file goes in `file`. */
bool stamp_resolve(const struct stamp *stamp, struct face *face, struct change_list *changes,
                   struct file_edits *file, struct report *report);

#endif
