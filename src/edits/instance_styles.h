/* An instance or a STAT value may go by the font's own name 2 or 17, and is not to be renamed along
 * with the font. */
#ifndef OTMETA_EDITS_INSTANCE_STYLES_H
#define OTMETA_EDITS_INSTANCE_STYLES_H

#include "model/font.h"

/* Call it once the names have changed. It points each of them at its old text. */
bool instance_styles_keep(struct face *face, struct report *report);

#endif
