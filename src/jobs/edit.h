/* The one path by which the command and the library change a font. */
#ifndef OTMETA_JOBS_EDIT_H
#define OTMETA_JOBS_EDIT_H

#include "edits/patch.h"

/* Applies all of the patch, and warns of any harm. On failure the font is as it was. */
bool edit_apply(const struct patch *patch, struct font *font, struct report *report);
/* Gives the messages that applying and saving would, and leaves the font as it was. */
bool edit_rehearse(const struct patch *patch, struct font *font, struct report *report);

#endif
