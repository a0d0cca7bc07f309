/* A value for each OS/2 field that a font does not have yet. */
#ifndef OTMETA_EDITS_OS2_DEFAULTS_H
#define OTMETA_EDITS_OS2_DEFAULTS_H

#include "measure/derive.h"

/* What the face's other tables suggest, or else what is usual; no glyph is measured. It fits the
 * field. */
int64_t os2_default(struct face *face, const struct field *field);

#endif
