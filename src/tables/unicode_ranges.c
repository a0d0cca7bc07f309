#include "tables/unicode_ranges.h"

const struct unicode_block unicode_blocks[] = {
    {0, 0x0000, 0x007F},      /* Basic Latin */
    {1, 0x0080, 0x00FF},      /* Latin-1 Supplement */
    {2, 0x0100, 0x017F},      /* Latin Extended-A */
    {3, 0x0180, 0x024F},      /* Latin Extended-B */
    {4, 0x0250, 0x02AF},      /* IPA Extensions */
    {5, 0x02B0, 0x02FF},      /* Spacing Modifier Letters */
    {6, 0x0300, 0x036F},      /* Combining Diacritical Marks */
    {7, 0x0370, 0x03FF},      /* Greek and Coptic */
    {9, 0x0400, 0x04FF},      /* Cyrillic */
    {9, 0x0500, 0x052F},      /* Cyrillic Supplement */
    {10, 0x0530, 0x058F},     /* Armenian */
    {11, 0x0590, 0x05FF},     /* Hebrew */
    {13, 0x0600, 0x06FF},     /* Arabic */
    {71, 0x0700, 0x074F},     /* Syriac */
    {13, 0x0750, 0x077F},     /* Arabic Supplement */
    {72, 0x0780, 0x07BF},     /* Thaana */
    {14, 0x07C0, 0x07FF},     /* NKo */
    {15, 0x0900, 0x097F},     /* Devanagari */
    {16, 0x0980, 0x09FF},     /* Bengali */
    {17, 0x0A00, 0x0A7F},     /* Gurmukhi */
    {18, 0x0A80, 0x0AFF},     /* Gujarati */
    {19, 0x0B00, 0x0B7F},     /* Oriya */
    {20, 0x0B80, 0x0BFF},     /* Tamil */
    {21, 0x0C00, 0x0C7F},     /* Telugu */
    {22, 0x0C80, 0x0CFF},     /* Kannada */
    {23, 0x0D00, 0x0D7F},     /* Malayalam */
    {73, 0x0D80, 0x0DFF},     /* Sinhala */
    {24, 0x0E00, 0x0E7F},     /* Thai */
    {25, 0x0E80, 0x0EFF},     /* Lao */
    {70, 0x0F00, 0x0FFF},     /* Tibetan */
    {74, 0x1000, 0x109F},     /* Myanmar */
    {26, 0x10A0, 0x10FF},     /* Georgian */
    {28, 0x1100, 0x11FF},     /* Hangul Jamo */
    {75, 0x1200, 0x137F},     /* Ethiopic */
    {75, 0x1380, 0x139F},     /* Ethiopic Supplement */
    {76, 0x13A0, 0x13FF},     /* Cherokee */
    {77, 0x1400, 0x167F},     /* Unified Canadian Aboriginal Syllabics */
    {78, 0x1680, 0x169F},     /* Ogham */
    {79, 0x16A0, 0x16FF},     /* Runic */
    {84, 0x1700, 0x171F},     /* Tagalog */
    {84, 0x1720, 0x173F},     /* Hanunoo */
    {84, 0x1740, 0x175F},     /* Buhid */
    {84, 0x1760, 0x177F},     /* Tagbanwa */
    {80, 0x1780, 0x17FF},     /* Khmer */
    {81, 0x1800, 0x18AF},     /* Mongolian */
    {93, 0x1900, 0x194F},     /* Limbu */
    {94, 0x1950, 0x197F},     /* Tai Le */
    {95, 0x1980, 0x19DF},     /* New Tai Lue */
    {80, 0x19E0, 0x19FF},     /* Khmer Symbols */
    {96, 0x1A00, 0x1A1F},     /* Buginese */
    {27, 0x1B00, 0x1B7F},     /* Balinese */
    {112, 0x1B80, 0x1BBF},    /* Sundanese */
    {113, 0x1C00, 0x1C4F},    /* Lepcha */
    {114, 0x1C50, 0x1C7F},    /* Ol Chiki */
    {4, 0x1D00, 0x1D7F},      /* Phonetic Extensions */
    {4, 0x1D80, 0x1DBF},      /* Phonetic Extensions Supplement */
    {6, 0x1DC0, 0x1DFF},      /* Combining Diacritical Marks Supplement */
    {29, 0x1E00, 0x1EFF},     /* Latin Extended Additional */
    {30, 0x1F00, 0x1FFF},     /* Greek Extended */
    {31, 0x2000, 0x206F},     /* General Punctuation */
    {32, 0x2070, 0x209F},     /* Superscripts And Subscripts */
    {33, 0x20A0, 0x20CF},     /* Currency Symbols */
    {34, 0x20D0, 0x20FF},     /* Combining Diacritical Marks For Symbols */
    {35, 0x2100, 0x214F},     /* Letterlike Symbols */
    {36, 0x2150, 0x218F},     /* Number Forms */
    {37, 0x2190, 0x21FF},     /* Arrows */
    {38, 0x2200, 0x22FF},     /* Mathematical Operators */
    {39, 0x2300, 0x23FF},     /* Miscellaneous Technical */
    {40, 0x2400, 0x243F},     /* Control Pictures */
    {41, 0x2440, 0x245F},     /* Optical Character Recognition */
    {42, 0x2460, 0x24FF},     /* Enclosed Alphanumerics */
    {43, 0x2500, 0x257F},     /* Box Drawing */
    {44, 0x2580, 0x259F},     /* Block Elements */
    {45, 0x25A0, 0x25FF},     /* Geometric Shapes */
    {46, 0x2600, 0x26FF},     /* Miscellaneous Symbols */
    {47, 0x2700, 0x27BF},     /* Dingbats */
    {38, 0x27C0, 0x27EF},     /* Miscellaneous Mathematical Symbols-A */
    {37, 0x27F0, 0x27FF},     /* Supplemental Arrows-A */
    {82, 0x2800, 0x28FF},     /* Braille Patterns */
    {37, 0x2900, 0x297F},     /* Supplemental Arrows-B */
    {38, 0x2980, 0x29FF},     /* Miscellaneous Mathematical Symbols-B */
    {38, 0x2A00, 0x2AFF},     /* Supplemental Mathematical Operators */
    {37, 0x2B00, 0x2BFF},     /* Miscellaneous Symbols and Arrows */
    {97, 0x2C00, 0x2C5F},     /* Glagolitic */
    {29, 0x2C60, 0x2C7F},     /* Latin Extended-C */
    {8, 0x2C80, 0x2CFF},      /* Coptic */
    {26, 0x2D00, 0x2D2F},     /* Georgian Supplement */
    {98, 0x2D30, 0x2D7F},     /* Tifinagh */
    {75, 0x2D80, 0x2DDF},     /* Ethiopic Extended */
    {9, 0x2DE0, 0x2DFF},      /* Cyrillic Extended-A */
    {31, 0x2E00, 0x2E7F},     /* Supplemental Punctuation */
    {59, 0x2E80, 0x2EFF},     /* CJK Radicals Supplement */
    {59, 0x2F00, 0x2FDF},     /* Kangxi Radicals */
    {59, 0x2FF0, 0x2FFF},     /* Ideographic Description Characters */
    {48, 0x3000, 0x303F},     /* CJK Symbols And Punctuation */
    {49, 0x3040, 0x309F},     /* Hiragana */
    {50, 0x30A0, 0x30FF},     /* Katakana */
    {51, 0x3100, 0x312F},     /* Bopomofo */
    {52, 0x3130, 0x318F},     /* Hangul Compatibility Jamo */
    {59, 0x3190, 0x319F},     /* Kanbun */
    {51, 0x31A0, 0x31BF},     /* Bopomofo Extended */
    {61, 0x31C0, 0x31EF},     /* CJK Strokes */
    {50, 0x31F0, 0x31FF},     /* Katakana Phonetic Extensions */
    {54, 0x3200, 0x32FF},     /* Enclosed CJK Letters And Months */
    {55, 0x3300, 0x33FF},     /* CJK Compatibility */
    {59, 0x3400, 0x4DBF},     /* CJK Unified Ideographs Extension A */
    {99, 0x4DC0, 0x4DFF},     /* Yijing Hexagram Symbols */
    {59, 0x4E00, 0x9FFF},     /* CJK Unified Ideographs */
    {83, 0xA000, 0xA48F},     /* Yi Syllables */
    {83, 0xA490, 0xA4CF},     /* Yi Radicals */
    {12, 0xA500, 0xA63F},     /* Vai */
    {9, 0xA640, 0xA69F},      /* Cyrillic Extended-B */
    {5, 0xA700, 0xA71F},      /* Modifier Tone Letters */
    {29, 0xA720, 0xA7FF},     /* Latin Extended-D */
    {100, 0xA800, 0xA82F},    /* Syloti Nagri */
    {53, 0xA840, 0xA87F},     /* Phags-pa */
    {115, 0xA880, 0xA8DF},    /* Saurashtra */
    {116, 0xA900, 0xA92F},    /* Kayah Li */
    {117, 0xA930, 0xA95F},    /* Rejang */
    {118, 0xAA00, 0xAA5F},    /* Cham */
    {56, 0xAC00, 0xD7AF},     /* Hangul Syllables */
    {57, 0xD800, 0xDFFF},     /* Non-Plane 0 */
    {60, 0xE000, 0xF8FF},     /* Private Use Area (plane 0) */
    {61, 0xF900, 0xFAFF},     /* CJK Compatibility Ideographs */
    {62, 0xFB00, 0xFB4F},     /* Alphabetic Presentation Forms */
    {63, 0xFB50, 0xFDFF},     /* Arabic Presentation Forms-A */
    {91, 0xFE00, 0xFE0F},     /* Variation Selectors */
    {65, 0xFE10, 0xFE1F},     /* Vertical Forms */
    {64, 0xFE20, 0xFE2F},     /* Combining Half Marks */
    {65, 0xFE30, 0xFE4F},     /* CJK Compatibility Forms */
    {66, 0xFE50, 0xFE6F},     /* Small Form Variants */
    {67, 0xFE70, 0xFEFF},     /* Arabic Presentation Forms-B */
    {68, 0xFF00, 0xFFEF},     /* Halfwidth And Fullwidth Forms */
    {69, 0xFFF0, 0xFFFF},     /* Specials */
    {101, 0x10000, 0x1007F},  /* Linear B Syllabary */
    {101, 0x10080, 0x100FF},  /* Linear B Ideograms */
    {101, 0x10100, 0x1013F},  /* Aegean Numbers */
    {102, 0x10140, 0x1018F},  /* Ancient Greek Numbers */
    {119, 0x10190, 0x101CF},  /* Ancient Symbols */
    {120, 0x101D0, 0x101FF},  /* Phaistos Disc */
    {121, 0x10280, 0x1029F},  /* Lycian */
    {121, 0x102A0, 0x102DF},  /* Carian */
    {85, 0x10300, 0x1032F},   /* Old Italic */
    {86, 0x10330, 0x1034F},   /* Gothic */
    {103, 0x10380, 0x1039F},  /* Ugaritic */
    {104, 0x103A0, 0x103DF},  /* Old Persian */
    {87, 0x10400, 0x1044F},   /* Deseret */
    {105, 0x10450, 0x1047F},  /* Shavian */
    {106, 0x10480, 0x104AF},  /* Osmanya */
    {107, 0x10800, 0x1083F},  /* Cypriot Syllabary */
    {58, 0x10900, 0x1091F},   /* Phoenician */
    {121, 0x10920, 0x1093F},  /* Lydian */
    {108, 0x10A00, 0x10A5F},  /* Kharoshthi */
    {110, 0x12000, 0x123FF},  /* Cuneiform */
    {110, 0x12400, 0x1247F},  /* Cuneiform Numbers and Punctuation */
    {88, 0x1D000, 0x1D0FF},   /* Byzantine Musical Symbols */
    {88, 0x1D100, 0x1D1FF},   /* Musical Symbols */
    {88, 0x1D200, 0x1D24F},   /* Ancient Greek Musical Notation */
    {109, 0x1D300, 0x1D35F},  /* Tai Xuan Jing Symbols */
    {111, 0x1D360, 0x1D37F},  /* Counting Rod Numerals */
    {89, 0x1D400, 0x1D7FF},   /* Mathematical Alphanumeric Symbols */
    {122, 0x1F000, 0x1F02F},  /* Mahjong Tiles */
    {122, 0x1F030, 0x1F09F},  /* Domino Tiles */
    {59, 0x20000, 0x2A6DF},   /* CJK Unified Ideographs Extension B */
    {61, 0x2F800, 0x2FA1F},   /* CJK Compatibility Ideographs Supplement */
    {92, 0xE0000, 0xE007F},   /* Tags */
    {91, 0xE0100, 0xE01EF},   /* Variation Selectors Supplement */
    {90, 0xF0000, 0xFFFFD},   /* Private Use (plane 15) */
    {90, 0x100000, 0x10FFFD}, /* Private Use (plane 16) */
};
const size_t unicode_block_count = COUNT_OF(unicode_blocks);

/* A bit that covers several blocks has the name of the first. */
/* An alias is what the bit meant in the early versions of OS/2. */
const struct named_bit unicode_range1_bits[] = {
    {0, "Basic Latin"},
    {1, "Latin-1 Supplement"},
    {2, "Latin Extended-A"},
    {3, "Latin Extended-B"},
    {4, "IPA Extensions"},
    {5, "Spacing Modifier Letters"},
    {6, "Combining Diacritical Marks"},
    {7, "Greek and Coptic"},
    {8, "Coptic", "Greek Symbols and Coptic"},
    {9, "Cyrillic"},
    {10, "Armenian"},
    {11, "Hebrew"},
    {12, "Vai", "Hebrew Extended"},
    {13, "Arabic"},
    {14, "NKo", "Arabic Extended"},
    {15, "Devanagari"},
    {16, "Bengali"},
    {17, "Gurmukhi"},
    {18, "Gujarati"},
    {19, "Oriya"},
    {20, "Tamil"},
    {21, "Telugu"},
    {22, "Kannada"},
    {23, "Malayalam"},
    {24, "Thai"},
    {25, "Lao"},
    {26, "Georgian"},
    {27, "Balinese", "Georgian Extended"},
    {28, "Hangul Jamo"},
    {29, "Latin Extended Additional"},
    {30, "Greek Extended"},
    {31, "General Punctuation"},
    {0},
};

const struct named_bit unicode_range2_bits[] = {
    {0, "Superscripts And Subscripts"},
    {1, "Currency Symbols"},
    {2, "Combining Diacritical Marks For Symbols"},
    {3, "Letterlike Symbols"},
    {4, "Number Forms"},
    {5, "Arrows"},
    {6, "Mathematical Operators"},
    {7, "Miscellaneous Technical"},
    {8, "Control Pictures"},
    {9, "Optical Character Recognition"},
    {10, "Enclosed Alphanumerics"},
    {11, "Box Drawing"},
    {12, "Block Elements"},
    {13, "Geometric Shapes"},
    {14, "Miscellaneous Symbols"},
    {15, "Dingbats"},
    {16, "CJK Symbols And Punctuation"},
    {17, "Hiragana"},
    {18, "Katakana"},
    {19, "Bopomofo"},
    {20, "Hangul Compatibility Jamo"},
    {21, "Phags-pa", "CJK Miscellaneous"},
    {22, "Enclosed CJK Letters And Months"},
    {23, "CJK Compatibility"},
    {24, "Hangul Syllables"},
    {25, "Non-Plane 0"},
    {26, "Phoenician"},
    {27, "CJK Unified Ideographs"},
    {28, "Private Use Area"},
    {29, "CJK Strokes"},
    {30, "Alphabetic Presentation Forms"},
    {31, "Arabic Presentation Forms-A"},
    {0},
};

const struct named_bit unicode_range3_bits[] = {
    {0, "Combining Half Marks"},
    {1, "Vertical Forms"},
    {2, "Small Form Variants"},
    {3, "Arabic Presentation Forms-B"},
    {4, "Halfwidth And Fullwidth Forms"},
    {5, "Specials"},
    {6, "Tibetan"},
    {7, "Syriac"},
    {8, "Thaana"},
    {9, "Sinhala"},
    {10, "Myanmar"},
    {11, "Ethiopic"},
    {12, "Cherokee"},
    {13, "Unified Canadian Aboriginal Syllabics"},
    {14, "Ogham"},
    {15, "Runic"},
    {16, "Khmer"},
    {17, "Mongolian"},
    {18, "Braille Patterns"},
    {19, "Yi Syllables"},
    {20, "Tagalog"},
    {21, "Old Italic"},
    {22, "Gothic"},
    {23, "Deseret"},
    {24, "Byzantine Musical Symbols"},
    {25, "Mathematical Alphanumeric Symbols"},
    {26, "Private Use Planes"},
    {27, "Variation Selectors"},
    {28, "Tags"},
    {29, "Limbu"},
    {30, "Tai Le"},
    {31, "New Tai Lue"},
    {0},
};

const struct named_bit unicode_range4_bits[] = {
    {0, "Buginese"},
    {1, "Glagolitic"},
    {2, "Tifinagh"},
    {3, "Yijing Hexagram Symbols"},
    {4, "Syloti Nagri"},
    {5, "Linear B Syllabary"},
    {6, "Ancient Greek Numbers"},
    {7, "Ugaritic"},
    {8, "Old Persian"},
    {9, "Shavian"},
    {10, "Osmanya"},
    {11, "Cypriot Syllabary"},
    {12, "Kharoshthi"},
    {13, "Tai Xuan Jing Symbols"},
    {14, "Cuneiform"},
    {15, "Counting Rod Numerals"},
    {16, "Sundanese"},
    {17, "Lepcha"},
    {18, "Ol Chiki"},
    {19, "Saurashtra"},
    {20, "Kayah Li"},
    {21, "Rejang"},
    {22, "Cham"},
    {23, "Ancient Symbols"},
    {24, "Phaistos Disc"},
    {25, "Carian"},
    {26, "Domino Tiles"},
    {0},
};

uint32_t unicode_bits_redefined(const struct field *field)
{
    uint32_t bits = 0;
    if (field->bits == unicode_range1_bits || field->bits == unicode_range2_bits)
        for (const struct named_bit *bit = field->bits; bit->name; bit++)
            bits |= bit->alias ? 1U << bit->bit : 0;
    return bits;
}

const char *bit_name_in_version(const struct field *field, const struct named_bit *bit,
                                unsigned version)
{
    if (!bit->alias || version >= 4 || !unicode_bits_redefined(field))
        return bit->name;
    return version <= (field->bits == unicode_range2_bits ? 2U : 1U) ? bit->alias : NULL;
}
