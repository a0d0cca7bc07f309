/* OS/2 and Windows metrics.
 * https://learn.microsoft.com/typography/opentype/spec/os2 */
#include "tables/classes.h"
#include "tables/registry.h"
#include "tables/unicode_ranges.h"

static const struct named_value weights[] = {
    {100, "thin"},           {200, "extra-light", "ultra-light"},
    {300, "light"},          {400, "regular", "normal"},
    {500, "medium"},         {600, "semi-bold", "demi-bold"},
    {700, "bold"},           {800, "extra-bold", "ultra-bold"},
    {900, "black", "heavy"}, {0},
};

static const struct named_value widths[] = {
    {1, "ultra-condensed"},  {2, "extra-condensed"},
    {3, "condensed"},        {4, "semi-condensed"},
    {5, "normal", "medium"}, {6, "semi-expanded"},
    {7, "expanded"},         {8, "extra-expanded"},
    {9, "ultra-expanded"},   {0},
};

static const struct named_value no_restriction[] = {
    {0, "installable"},
    {0},
};

static const struct named_bit embedding_bits[] = {
    {1, "restricted"},
    {2, "preview-and-print", "preview-print"},
    {3, "editable"},
    {8, "no-subsetting", .since = 2},
    {9, "bitmaps-only", "bitmap-only", .since = 2},
    {0},
};

static const struct named_bit selection_bits[] = {
    {0, "ITALIC"},
    {1, "UNDERSCORE"},
    {2, "NEGATIVE"},
    {3, "OUTLINED"},
    {4, "STRIKEOUT"},
    {5, "BOLD"},
    {6, "REGULAR"},
    {7, "USE_TYPO_METRICS", .since = 4},
    {8, "WWS", .since = 4},
    {9, "OBLIQUE", .since = 4},
    {0},
};

static const struct named_bit code_page1_bits[] = {
    {0, "cp1252", "latin-1"},
    {1, "cp1250", "latin-2"},
    {2, "cp1251", "cyrillic"},
    {3, "cp1253", "greek"},
    {4, "cp1254", "turkish"},
    {5, "cp1255", "hebrew"},
    {6, "cp1256", "arabic"},
    {7, "cp1257", "baltic"},
    {8, "cp1258", "vietnamese", .since = 2},
    {16, "cp874", "thai"},
    {17, "cp932", "japanese"},
    {18, "cp936", "simplified-chinese"},
    {19, "cp949", "korean-wansung"},
    {20, "cp950", "traditional-chinese"},
    {21, "cp1361", "korean-johab"},
    {29, "mac-roman"},
    {30, "oem"},
    {31, "symbol"},
    {0},
};

static const struct named_bit code_page2_bits[] = {
    {16, "cp869"}, {17, "cp866"}, {18, "cp865"}, {19, "cp864"}, {20, "cp863"}, {21, "cp862"},
    {22, "cp861"}, {23, "cp860"}, {24, "cp857"}, {25, "cp855"}, {26, "cp852"}, {27, "cp775"},
    {28, "cp737"}, {29, "cp708"}, {30, "cp850"}, {31, "cp437"}, {0},
};

#define ROWS(ROW)                                                                                  \
    ROW(0, U16, version, "Decides which fields exist; raising it grows the table",                 \
        .valid = {0, OS2_LATEST_VERSION}, .qualified = true)                                       \
    ROW(2, I16, xAvgCharWidth, "Average advance width", .derivable = true)                         \
    ROW(4, U16, usWeightClass, "Stroke weight, from thin (100) to black (900)", .values = weights, \
        .valid = {1, 1000}, .derivable = true)                                                     \
    ROW(6, U16, usWidthClass, "Width, from ultra-condensed (1) to ultra-expanded (9)",             \
        .values = widths, .valid = {1, 9}, .derivable = true)                                      \
    ROW(8, U16, fsType, "What the licence lets documents embed", .notation = NOTATION_BITS,        \
        .values = no_restriction, .bits = embedding_bits)                                          \
    ROW(10, I16, ySubscriptXSize, "Width of the em for subscripts")                                \
    ROW(12, I16, ySubscriptYSize, "Height of the em for subscripts")                               \
    ROW(14, I16, ySubscriptXOffset, "How far subscripts move to the right")                        \
    ROW(16, I16, ySubscriptYOffset, "How far subscripts move below the baseline")                  \
    ROW(18, I16, ySuperscriptXSize, "Width of the em for superscripts")                            \
    ROW(20, I16, ySuperscriptYSize, "Height of the em for superscripts")                           \
    ROW(22, I16, ySuperscriptXOffset, "How far superscripts move to the right")                    \
    ROW(24, I16, ySuperscriptYOffset, "How far superscripts move above the baseline")              \
    ROW(26, I16, yStrikeoutSize, "Thickness of the strikeout stroke")                              \
    ROW(28, I16, yStrikeoutPosition, "Top of the strikeout stroke")                                \
    ROW(30, I16, sFamilyClass, "IBM's class of the design times 256, plus its subclass",           \
        .notation = NOTATION_FAMILY_CLASS, .values = family_classes)                               \
    ROW(32, U8, bFamilyType, "PANOSE: kind of family, which gives the other digits their meaning", \
        .group = "panose", .values = panose_family_types)                                          \
    ROW(33, U8, bSerifStyle, "PANOSE: shape of the serifs", .group = "panose",                     \
        .values = panose_serif_styles)                                                             \
    ROW(34, U8, bWeight, "PANOSE: weight", .group = "panose", .values = panose_weights)            \
    ROW(35, U8, bProportion, "PANOSE: proportions; 9 is monospaced", .group = "panose",            \
        .values = panose_proportions)                                                              \
    ROW(36, U8, bContrast, "PANOSE: contrast between thick and thin", .group = "panose",           \
        .values = panose_contrasts)                                                                \
    ROW(37, U8, bStrokeVariation, "PANOSE: how thick turns into thin", .group = "panose",          \
        .values = panose_stroke_variations)                                                        \
    ROW(38, U8, bArmStyle, "PANOSE: diagonal arms and open ends", .group = "panose",               \
        .values = panose_arm_styles)                                                               \
    ROW(39, U8, bLetterform, "PANOSE: roundness and slant", .ttx_name = "bLetterForm",             \
        .group = "panose", .values = panose_letterforms)                                           \
    ROW(40, U8, bMidline, "PANOSE: midline and apexes", .group = "panose",                         \
        .values = panose_midlines)                                                                 \
    ROW(41, U8, bXHeight, "PANOSE: x-height, and how accented capitals fit", .group = "panose",    \
        .values = panose_x_heights)                                                                \
    ROW(42, U32, ulUnicodeRange1, "Unicode blocks that the font covers, bits 0 to 31",             \
        .notation = NOTATION_BITS, .bits = unicode_range1_bits, .derivable = true)                 \
    ROW(46, U32, ulUnicodeRange2, "Unicode blocks that the font covers, bits 32 to 63",            \
        .notation = NOTATION_BITS, .bits = unicode_range2_bits, .derivable = true)                 \
    ROW(50, U32, ulUnicodeRange3, "Unicode blocks that the font covers, bits 64 to 95",            \
        .notation = NOTATION_BITS, .bits = unicode_range3_bits, .derivable = true)                 \
    ROW(54, U32, ulUnicodeRange4, "Unicode blocks that the font covers, bits 96 to 127",           \
        .notation = NOTATION_BITS, .bits = unicode_range4_bits, .derivable = true)                 \
    ROW(58, U32, achVendID, "The vendor's four characters", .notation = NOTATION_TAG)              \
    ROW(62, U16, fsSelection, "Style bits, and which line metrics count",                          \
        .notation = NOTATION_BITS, .bits = selection_bits)                                         \
    ROW(64, U16, usFirstCharIndex, "Lowest character in the font", .alias = "fsFirstCharIndex",    \
        .derivable = true)                                                                         \
    ROW(66, U16, usLastCharIndex, "Highest character in the font, or 0xFFFF for any beyond",       \
        .alias = "fsLastCharIndex", .derivable = true)                                             \
    ROW(68, I16, sTypoAscender, "Typographic height of the line above the baseline")               \
    ROW(70, I16, sTypoDescender, "Typographic depth of the line; usually negative")                \
    ROW(72, I16, sTypoLineGap, "Typographic space between lines")                                  \
    ROW(74, U16, usWinAscent, "Height above which Windows clips", .derivable = true)               \
    ROW(76, U16, usWinDescent, "Depth below which Windows clips; positive", .derivable = true)     \
    ROW(78, U32, ulCodePageRange1, "Code pages that the font covers, bits 0 to 31",                \
        .notation = NOTATION_BITS, .since = 1, .bits = code_page1_bits, .derivable = true)         \
    ROW(82, U32, ulCodePageRange2, "Code pages that the font covers, bits 32 to 63",               \
        .notation = NOTATION_BITS, .since = 1, .bits = code_page2_bits, .derivable = true)         \
    ROW(86, I16, sxHeight, "Height of the letter x", .since = 2, .derivable = true)                \
    ROW(88, I16, sCapHeight, "Height of the letter H", .since = 2, .derivable = true)              \
    ROW(90, U16, usDefaultChar, "Character shown for a missing one; 0 means glyph 0", .since = 2)  \
    ROW(92, U16, usBreakChar, "Character that separates words, usually 32", .since = 2)            \
    ROW(94, U16, usMaxContext, "Longest glyph sequence that any layout feature looks at",          \
        .alias = "usMaxContex", .since = 2, .derivable = true)                                     \
    ROW(96, U16, usLowerOpticalPointSize,                                                          \
        "Smallest size that the design is for, in twentieths of a point",                          \
        .notation = NOTATION_POINT_SIZE, .since = 5, .valid = {0, 0xFFFE})                         \
    ROW(98, U16, usUpperOpticalPointSize,                                                          \
        "Size at which the design's range ends, in twentieths of a point",                         \
        .notation = NOTATION_POINT_SIZE, .since = 5, .valid = {2, 0xFFFF})

ASSERT_SIZE(ROWS, 100);
const struct field os2_fields[] = {ROWS(AS_FIELD)};
const struct table os2_table = {TAG_OS2, "OS/2", "OS_2", os2_fields, COUNT_OF(os2_fields)};
