/* Carries out a patch's changes to one face's fields. */
#ifndef OTMETA_EDITS_FIELD_CHANGES_H
#define OTMETA_EDITS_FIELD_CHANGES_H

#include "edits/patch.h"
#include "measure/derive.h"

/* Refuses two values for one field among the changes that are for every face. */
bool field_changes_check(const struct change_list *changes, struct report *report);
/* OS/2's version first, then given values, then derived ones; the result is judged as a whole.
 * Passes over changes of other kinds. */
bool field_changes_apply(struct face *face, const struct change_list *changes,
                         struct measure *measure, const struct patch_options *options,
                         struct report *report);

#endif
