/* Turns CFF.NAME=VALUE, CFF.NAME=auto and the removal of one into edits of the CFF's entries. */
#ifndef OTMETA_EDITS_CFF_FIELD_CHANGES_H
#define OTMETA_EDITS_CFF_FIELD_CHANGES_H

#include "edits/patch.h"

/* Call it once the face's fields and names are set, which is where `auto` looks. */
bool cff_field_changes_resolve(struct face *face, struct change_list *changes,
                               const struct patch_options *options, struct report *report);

#endif
