/* Renaming as a job for many fonts at once. */
#ifndef OTMETA_JOBS_RENAME_H
#define OTMETA_JOBS_RENAME_H

#include "edits/patch.h"
#include "family/roster.h"

/* Reads the option `style` or `style-from`, and borrows the value. */
bool rename_read_style(struct rename *rename, const char *option, const char *value,
                       struct report *report);
/* Looks at all the faces before any is edited, and refuses what would harm them as a group. With a
 * style it sets `rename->plan`, which lies in `arena` and borrows from `roster`. */
bool rename_prepare(struct rename *rename, const struct roster *roster, struct arena *arena,
                    struct report *report);
/* Whether any face that the patch selects is of the family `from`, or has the new name already. */
bool rename_concerns_font(const struct patch *patch, struct font *font);

#endif
