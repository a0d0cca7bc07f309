/* Carries out what a patch file says of fvar, STAT, gasp and meta. */
#ifndef OTMETA_EDITS_RECORD_CHANGES_H
#define OTMETA_EDITS_RECORD_CHANGES_H

#include "edits/patch.h"

/* Passes over changes of other kinds. The face's names have been edited already. */
bool record_changes_apply(struct face *face, const struct change_list *changes,
                          const struct patch_options *options, struct report *report);

#endif
