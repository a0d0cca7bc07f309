/* Facts that a font holds twice. */
#ifndef OTMETA_EDITS_COPIES_H
#define OTMETA_EDITS_COPIES_H

#include "model/font.h"

/* Warns where the patch under way has changed one copy and left the other disagreeing. */
void copies_warn(struct face *face, struct report *report);

#endif
