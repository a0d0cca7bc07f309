/* The header of the PostScript table. Glyph names may follow it.
 * https://learn.microsoft.com/typography/opentype/spec/post */
#include "tables/registry.h"

/* Version 2.5 is stored as 0x00025000, which as a Fixed would read 2.3125. */
static const struct named_value versions[] = {
    {0x00025000, "2.5"},
    {0},
};

#define ROWS(ROW)                                                                                  \
    ROW(0, FIXED, version, "How glyph names are stored; 3.0 has none", .ttx_name = "formatType",   \
        .notation = NOTATION_FLOAT, .values = versions, .structural = true, .qualified = true)     \
    ROW(4, FIXED, italicAngle, "Slant in degrees; negative leans right",                           \
        .notation = NOTATION_FLOAT)                                                                \
    ROW(8, I16, underlinePosition, "Top of the underline; negative is below the baseline")         \
    ROW(10, I16, underlineThickness, "Thickness of the underline")                                 \
    ROW(12, U32, isFixedPitch, "Not 0 in a monospaced font", .is_switch = true)                    \
    ROW(16, U32, minMemType42, "Least printer memory that the font needs as Type 42")              \
    ROW(20, U32, maxMemType42, "Most printer memory that the font needs as Type 42")               \
    ROW(24, U32, minMemType1, "Least printer memory that the font needs as Type 1")                \
    ROW(28, U32, maxMemType1, "Most printer memory that the font needs as Type 1")

ASSERT_SIZE(ROWS, 32);
const struct field post_fields[] = {ROWS(AS_FIELD)};
const struct table post_table = {
    TAG_POST, "post", "post", post_fields, COUNT_OF(post_fields), .has_tail = true};
