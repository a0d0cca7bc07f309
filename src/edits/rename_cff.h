/* The part of a rename that falls in the CFF table. */
#ifndef OTMETA_EDITS_RENAME_CFF_H
#define OTMETA_EDITS_RENAME_CFF_H

#include "edits/respell.h"
#include "model/change.h"

bool rename_in_cff(const struct respelling *respelling, struct face *face,
                   struct change_list *changes, struct report *report);

#endif
