/* The values that a face's glyphs, cmap and layout imply. */
#ifndef OTMETA_MEASURE_DERIVE_H
#define OTMETA_MEASURE_DERIVE_H

#include "model/font.h"

/* Measures on demand and remembers, so that many fields cost one pass over the glyphs. */
struct measure;

/* Cheap: nothing is read yet. NULL when memory runs out. */
struct measure *measure_new(struct face *face);
/* Takes NULL. */
void measure_free(struct measure *measure);

/* Goes on to another face of the same font. The pass over the glyphs is not repeated where the two
 * faces share their outlines. */
void measure_turn_to(struct measure *measure, struct face *face);

/* The value of a derivable field. It reads the face's other fields, such as OS/2.version, as they
 * are now. The result may be too large for the field. Where the face does not imply a value, the
 * error is cannot-derive. */
bool measure_derive(struct measure *measure, const struct field *field, int64_t *value,
                    struct report *report);

#endif
