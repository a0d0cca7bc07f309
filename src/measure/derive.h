/* The values of fields that a face's glyphs, cmap and lookups imply. */
#ifndef OTMETA_MEASURE_DERIVE_H
#define OTMETA_MEASURE_DERIVE_H

#include "measure/traits.h"

/* The value of a derivable field. It reads the face's other fields, such as OS/2.version, as they
 * are now. The result may be too large for the field. Where the face does not imply a value, the
 * error is cannot-derive. */
bool measure_derive(struct measure *measure, const struct field *field, int64_t *value,
                    struct report *report);
#endif
