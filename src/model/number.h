/* Numbers as text, exactly and in any locale. */
#ifndef OTMETA_MODEL_NUMBER_H
#define OTMETA_MODEL_NUMBER_H

#include "base/buffer.h"

#define FIXED_ONE 65536
#define TWENTIETHS_A_POINT 20

/* Decimal or `0x…`, with an optional sign. */
bool number_parse_integer(struct span text, int64_t *value);
/* Decimal digits and nothing else. */
bool number_parse_digits(const char *text, int64_t *value);
/* A decimal such as `-1.5`, `1,5` or `1.5e-05`, times `scale` (at most FIXED_ONE), rounded with
 * halves going up. `exact`, unless NULL, tells whether nothing was rounded away. */
bool number_parse_scaled(struct span text, int64_t scale, int64_t *value, bool *exact);
/* `value / scale` with the fewest decimals, and at least `min_decimals`, that read back the same.
 */
void number_format_scaled(int64_t value, int64_t scale, unsigned min_decimals, struct buffer *out);
/* A Fixed with all its digits, as Python prints a float. */
void number_format_fixed_exactly(int64_t fixed, struct buffer *out);

#endif
