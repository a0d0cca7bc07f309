/* The vertical header. Where hhea has a field of the same name, the bare name is hhea's.
 * https://learn.microsoft.com/typography/opentype/spec/vhea */
#include "tables/registry.h"

static const struct named_value versions[] = {
    {0x00010000, "1.0"},
    {0x00011000, "1.1"},
    {0},
};

#define ROWS(ROW)                                                                                  \
    ROW(0, FIXED, version, "Version of the table's layout", .ttx_name = "tableVersion",            \
        .notation = NOTATION_VERSION, .values = versions, .structural = true, .qualified = true)   \
    ROW(4, I16, ascent, "From a column's centre line to its right edge",                           \
        .alias = "vertTypoAscender", .qualified = true)                                            \
    ROW(6, I16, descent, "From a column's centre line to its left edge",                           \
        .alias = "vertTypoDescender", .qualified = true)                                           \
    ROW(8, I16, lineGap, "Space between columns; reserved in version 1.0",                         \
        .alias = "vertTypoLineGap", .qualified = true)                                             \
    ROW(10, U16, advanceHeightMax, "Largest advance height")                                       \
    ROW(12, I16, minTopSideBearing, "Smallest top side bearing")                                   \
    ROW(14, I16, minBottomSideBearing, "Smallest bottom side bearing")                             \
    ROW(16, I16, yMaxExtent, "Largest top side bearing plus glyph height")                         \
    ROW(18, I16, caretSlopeRise, "Rise of the text cursor's slope; 0 when level",                  \
        .qualified = true)                                                                         \
    ROW(20, I16, caretSlopeRun, "Run of the text cursor's slope; 1 when level", .qualified = true) \
    ROW(22, I16, caretOffset, "How far a slanted cursor is shifted", .alias = "reserved0",         \
        .qualified = true)                                                                         \
    ROW(24, I16, reserved1, "Reserved, 0", .reserved = true, .qualified = true)                    \
    ROW(26, I16, reserved2, "Reserved, 0", .reserved = true, .qualified = true)                    \
    ROW(28, I16, reserved3, "Reserved, 0", .reserved = true, .qualified = true)                    \
    ROW(30, I16, reserved4, "Reserved, 0", .reserved = true, .qualified = true)                    \
    ROW(32, I16, metricDataFormat, "Format of vmtx, 0", .structural = true, .qualified = true)     \
    ROW(34, U16, numberOfVMetrics, "How many advances vmtx holds", .alias = "numOfLongVerMetrics", \
        .structural = true)

ASSERT_SIZE(ROWS, 36);
const struct field vhea_fields[] = {ROWS(AS_FIELD)};
const struct table vhea_table = {TAG_VHEA, "vhea", "vhea", vhea_fields, COUNT_OF(vhea_fields)};
