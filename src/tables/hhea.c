/* The horizontal header.
 * https://learn.microsoft.com/typography/opentype/spec/hhea */
#include "tables/registry.h"

#define ROWS(ROW)                                                                                  \
    ROW(0, FIXED, version, "Version of the table's layout, 0x00010000",                            \
        .ttx_name = "tableVersion", .notation = NOTATION_VERSION, .structural = true,              \
        .qualified = true)                                                                         \
    ROW(4, I16, ascender, "Height of the line above the baseline, on Apple's platforms",           \
        .ttx_name = "ascent")                                                                      \
    ROW(6, I16, descender, "Depth of the line below the baseline; usually negative",               \
        .ttx_name = "descent")                                                                     \
    ROW(8, I16, lineGap, "Space between lines, on Apple's platforms")                              \
    ROW(10, U16, advanceWidthMax, "Largest advance width", .derivable = true)                      \
    ROW(12, I16, minLeftSideBearing, "Smallest left side bearing of a glyph with contours",        \
        .derivable = true)                                                                         \
    ROW(14, I16, minRightSideBearing, "Smallest right side bearing of a glyph with contours",      \
        .derivable = true)                                                                         \
    ROW(16, I16, xMaxExtent, "Largest left side bearing plus glyph width", .derivable = true)      \
    ROW(18, I16, caretSlopeRise, "Rise of the text cursor's slope; 1 when upright",                \
        .derivable = true)                                                                         \
    ROW(20, I16, caretSlopeRun, "Run of the text cursor's slope; 0 when upright",                  \
        .derivable = true)                                                                         \
    ROW(22, I16, caretOffset, "How far a slanted cursor is shifted")                               \
    ROW(24, I16, reserved0, "Reserved, 0", .reserved = true)                                       \
    ROW(26, I16, reserved1, "Reserved, 0", .reserved = true)                                       \
    ROW(28, I16, reserved2, "Reserved, 0", .reserved = true)                                       \
    ROW(30, I16, reserved3, "Reserved, 0", .reserved = true)                                       \
    ROW(32, I16, metricDataFormat, "Format of hmtx, 0", .structural = true)                        \
    ROW(34, U16, numberOfHMetrics, "How many advances hmtx holds", .structural = true)

ASSERT_SIZE(ROWS, 36);
const struct field hhea_fields[] = {ROWS(AS_FIELD)};
const struct table hhea_table = {TAG_HHEA, "hhea", "hhea", hhea_fields, COUNT_OF(hhea_fields)};
