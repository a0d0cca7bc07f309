/* Sets the names of axes and instances, and meta's text entries. */
#ifndef OTMETA_EDITS_LABEL_CHANGES_H
#define OTMETA_EDITS_LABEL_CHANGES_H

#include "edits/patch.h"

/* Passes over changes of other kinds. The face's names and tables have been edited already. */
bool label_changes_apply(struct face *face, const struct change_list *changes,
                         const struct patch_options *options, struct report *report);

#endif
