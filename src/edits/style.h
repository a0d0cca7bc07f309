/* The style link: fsSelection, macStyle and name 2, set together. */
#ifndef OTMETA_EDITS_STYLE_H
#define OTMETA_EDITS_STYLE_H

#include "model/change.h"
#include "model/style_link.h"

/* Adds the plain changes for one face to `changes`. */
bool style_resolve(enum style style, struct face *face, struct change_list *changes,
                   struct report *report);

#endif
