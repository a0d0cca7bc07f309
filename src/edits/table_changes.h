/* Changes to whole tables, and to the metadata block that follows them in a web font. */
#ifndef OTMETA_EDITS_TABLE_CHANGES_H
#define OTMETA_EDITS_TABLE_CHANGES_H

#include "edits/patch.h"

/* Call it after the face's other changes. */
bool table_changes_apply(struct face *face, const struct change_list *changes,
                         const struct patch_options *options, struct report *report);

#endif
