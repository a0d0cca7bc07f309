/* Changing the version of OS/2, or building the table. */
#ifndef OTMETA_EDITS_OS2_OS2_H
#define OTMETA_EDITS_OS2_OS2_H

#include "measure/measure.h"
#include "model/change.h"

/* Gives the face an OS/2 table of `version` (0 to 5) and that version's length, building one where
 * it has none, and says in a notice what it filled in. `changes` is the rest of the patch, which is
 * applied afterwards: the notice leaves out the fields that it sets. A lower version drops the
 * fields that it lacks; the caller has checked that this is allowed. */
bool os2_set_version(struct face *face, unsigned version, struct measure *measure,
                     const struct change_list *changes, struct report *report);

/* A value that fits a field which the face does not have yet: what its other tables suggest, or
 * else what is usual. No glyph is measured. */
int64_t os2_default(struct face *face, const struct field *field);

#endif
