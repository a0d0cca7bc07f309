/* Changing OS/2's version. */
#ifndef OTMETA_EDITS_UPGRADE_H
#define OTMETA_EDITS_UPGRADE_H

#include "measure/derive.h"
#include "model/change.h"

/* Gives the face an OS/2 table of `version` (0 to 5) and that version's length, building one where
 * it has none, and says in a notice what it filled in. `changes` is the rest of the patch, which is
 * applied afterwards: the notice leaves out the fields that it sets. A lower version drops the
 * fields that it lacks; the caller has checked that this is allowed. */
bool os2_set_version(struct face *face, unsigned version, struct measure *measure,
                     const struct change_list *changes, struct report *report);

#endif
