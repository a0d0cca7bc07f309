/* The font header. Apple's bhed has the same layout.
 * https://learn.microsoft.com/typography/opentype/spec/head */
#include "tables/registry.h"

/* Bits 5 to 10 are Apple's; OpenType wants them clear. */
static const struct named_bit flag_bits[] = {
    {0, "baseline-at-zero"},
    {1, "lsb-at-zero"},
    {2, "size-dependent-hints"},
    {3, "integer-ppem"},
    {4, "hints-alter-advances"},
    {5, "apple-vertical"},
    {7, "apple-needs-layout"},
    {8, "apple-default-effects"},
    {9, "apple-right-to-left"},
    {10, "apple-indic-rearrangement"},
    {11, "lossless-transform", "lossless"},
    {12, "converted"},
    {13, "cleartype"},
    {14, "last-resort"},
    {0},
};

static const struct named_bit mac_style_bits[] = {
    {0, "bold"},   {1, "italic"},    {2, "underline"}, {3, "outline"},
    {4, "shadow"}, {5, "condensed"}, {6, "extended"},  {0},
};

static const struct named_value directions[] = {
    {-2, "right-to-left-and-neutral"},
    {-1, "right-to-left"},
    {0, "mixed"},
    {1, "left-to-right"},
    {2, "left-to-right-and-neutral"},
    {0},
};

static const struct named_value offset_sizes[] = {
    {0, "short"},
    {1, "long"},
    {0},
};

#define ROWS(ROW)                                                                                  \
    ROW(0, FIXED, version, "Version of the table's layout, 1.0", .ttx_name = "tableVersion",       \
        .notation = NOTATION_FIXED, .structural = true, .qualified = true)                         \
    ROW(4, FIXED, fontRevision, "The maker's version of the font; Windows reads name ID 5",        \
        .notation = NOTATION_FIXED, .decimals = 3)                                                 \
    ROW(8, U32, checkSumAdjustment, "Makes the whole file sum to 0xB1B0AFBA",                      \
        .notation = NOTATION_HEX, .computed = true)                                                \
    ROW(12, U32, magicNumber, "Always 0x5F0F3CF5", .notation = NOTATION_HEX, .structural = true)   \
    ROW(16, U16, flags, "What rasterisers may assume of the font", .notation = NOTATION_BITS,      \
        .bits = flag_bits)                                                                         \
    ROW(18, U16, unitsPerEm, "Size of the em, in the units of every other metric",                 \
        .valid = {16, 16384}, .structural = true)                                                  \
    ROW(20, I64, created, "When the font was made", .notation = NOTATION_DATE)                     \
    ROW(28, I64, modified, "When the font was last changed", .notation = NOTATION_DATE)            \
    ROW(36, I16, xMin, "Left edge of the box around all glyphs", .derivable = true)                \
    ROW(38, I16, yMin, "Bottom of the box around all glyphs", .derivable = true)                   \
    ROW(40, I16, xMax, "Right edge of the box around all glyphs", .derivable = true)               \
    ROW(42, I16, yMax, "Top of the box around all glyphs", .derivable = true)                      \
    ROW(44, U16, macStyle, "Style bits; bold and italic must match fsSelection",                   \
        .notation = NOTATION_BITS, .bits = mac_style_bits)                                         \
    ROW(46, U16, lowestRecPPEM, "Smallest legible size, in pixels")                                \
    ROW(48, I16, fontDirectionHint, "Writing direction; deprecated, and usually 2",                \
        .values = directions, .valid = {-2, 2})                                                    \
    ROW(50, I16, indexToLocFormat, "Size of the offsets in loca", .values = offset_sizes,          \
        .valid = {0, 1}, .structural = true)                                                       \
    ROW(52, I16, glyphDataFormat, "Format of glyf, 0", .structural = true)

ASSERT_SIZE(ROWS, 54);
const struct field head_fields[] = {ROWS(AS_FIELD)};
const struct table head_table = {
    TAG_HEAD, "head", "head", head_fields, COUNT_OF(head_fields), .other_tag = TAG_BHED};
