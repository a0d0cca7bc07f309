/* The rows of post's header. The glyph names after it are never touched. */
#include "tables/field.h"

/* Not a true Fixed, which would read 2.3125. */
static const struct named_value versions[] = {
    {0x00025000, "2.5"},
    {0},
};

const struct field post_fields[] = {
    {.name = "version",
     .offset = 0,
     .type = WIRE_FIXED,
     .ttx_name = "formatType",
     .notation = NOTATION_FLOAT,
     .values = versions,
     .structural = true,
     .qualified = true,
     .summary = "How glyph names are stored; 3.0 has none"},
    {.name = "italicAngle",
     .offset = 4,
     .type = WIRE_FIXED,
     .notation = NOTATION_FLOAT,
     .summary = "Slant in degrees; negative leans right"},
    {.name = "underlinePosition",
     .offset = 8,
     .type = WIRE_I16,
     .summary = "Top of the underline; negative is below the baseline"},
    {.name = "underlineThickness",
     .offset = 10,
     .type = WIRE_I16,
     .summary = "Thickness of the underline"},
    {.name = "isFixedPitch",
     .offset = 12,
     .type = WIRE_U32,
     .is_switch = true,
     .summary = "Not 0 in a monospaced font"},
    {.name = "minMemType42",
     .offset = 16,
     .type = WIRE_U32,
     .summary = "Least printer memory that the font needs as Type 42"},
    {.name = "maxMemType42",
     .offset = 20,
     .type = WIRE_U32,
     .summary = "Most printer memory that the font needs as Type 42"},
    {.name = "minMemType1",
     .offset = 24,
     .type = WIRE_U32,
     .summary = "Least printer memory that the font needs as Type 1"},
    {.name = "maxMemType1",
     .offset = 28,
     .type = WIRE_U32,
     .summary = "Most printer memory that the font needs as Type 1"},
};

const struct table post_table = {TAG_POST, "post", "post", post_fields, COUNT_OF(post_fields)};
