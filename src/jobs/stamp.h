/* The options of stamping, as a user writes them. */
#ifndef OTMETA_JOBS_STAMP_H
#define OTMETA_JOBS_STAMP_H

#include "edits/patch.h"

/* Takes "created", "modified" or "clamp". The first two join the patch. The last goes in `stamp`,
 * and there a NULL `when` is the patch's `now`. */
bool stamp_read_date(struct stamp *stamp, struct patch *patch, const char *option, const char *when,
                     struct report *report);

#endif
