/* The blocks behind the bits of OS/2's ulUnicodeRange1 to 4. */
#ifndef OTMETA_TABLES_UNICODE_RANGES_H
#define OTMETA_TABLES_UNICODE_RANGES_H

#include "tables/field.h"

struct unicode_block {
    unsigned bit; /* 0 to 122 */
    uint32_t first, last;
};

/* In order of their first characters. */
extern const struct unicode_block unicode_blocks[];
extern const size_t unicode_block_count;

extern const struct named_bit unicode_range1_bits[], unicode_range2_bits[], unicode_range3_bits[],
    unicode_range4_bits[];

/* Five bits of the ranges were withdrawn, and got a new meaning in OS/2 version 4. Gives those that
 * the field holds. */
uint32_t unicode_bits_redefined(const struct field *field);
/* NULL for such a bit in the versions between. Any other bit of any field has one name. */
const char *bit_name_in_version(const struct field *field, const struct named_bit *bit,
                                unsigned version);

#endif
