/* Rules for what OS/2 says about the font's characters. */
#include "lint/inspection.h"
#include "measure/characters.h"
#include "tables/unicode_ranges.h"

#include <inttypes.h>
#include <limits.h>

enum {
    RANGE2_BEYOND_BMP = 1 << (57 - 32)
};

static const struct field *const unicode_ranges[] = {OS2_ulUnicodeRange1, OS2_ulUnicodeRange2,
                                                     OS2_ulUnicodeRange3, OS2_ulUnicodeRange4};
static const struct field *const code_pages[] = {OS2_ulCodePageRange1, OS2_ulCodePageRange2};

/* In a symbol font the high byte tells Windows where to look for 8-bit codes. */
static void check_char_index(struct inspection *in, const struct field *field, const char *source)
{
    int64_t stored, derived;
    if (!inspection_derive(in, field, &stored, &derived))
        return;
    bool has_symbols = face_has_cmap_subtable(in->face, PLATFORM_WINDOWS, 0);
    /* With both kinds of Windows subtable, the fields may describe either. */
    if ((has_symbols && face_has_windows_unicode(in->face) && stored >= SYMBOL_AREA) ||
        !check_derived(in, field, source))
        return;
    if (has_symbols && field == OS2_usFirstCharIndex && stored >> 8 != derived >> 8 &&
        (stored >= SYMBOL_AREA || in->measure->characters.has_low_symbols))
        finding_needs_choice(in->findings);
}

/* These fields describe Windows' subtables, and say nothing of a font that has none. */
static void check_char_indexes(struct inspection *in)
{
    if (!face_is_symbol_font(in->face) && !face_has_windows_unicode(in->face))
        return;
    check_char_index(in, OS2_usFirstCharIndex, "cmap starts at");
    check_char_index(in, OS2_usLastCharIndex, "cmap ends at");
}

/* Whether the font's Unicode characters are known, and are all that it has. */
static bool knows_characters(struct inspection *in)
{
    return !face_has_cmap_subtable(in->face, PLATFORM_WINDOWS, 0) &&
           measure_need_characters(in->measure, &in->scratch) && in->measure->characters.is_whole;
}

static void check_reserved(struct inspection *in)
{
    check_reserved_bits(in, unicode_ranges[3]);
    check_reserved_bits(in, code_pages[0]);
    check_reserved_bits(in, code_pages[1]);
}

/* Before version 4, some bits had another meaning, or none. */
static uint32_t bits_with_present_meaning(const struct field *field, unsigned version)
{
    uint32_t bits = field_defined_bits(field, version);
    for (unsigned bit = 0; bit < 32; bit++) {
        const struct named_bit *named = field_bit(field, bit);
        if (named && bit_name_in_version(field, named, version) != named->name)
            bits &= ~(UINT32_C(1) << bit);
    }
    return bits;
}

static void check_empty_ranges(struct inspection *in)
{
    unsigned version = (unsigned)inspection_number(in, OS2_version, 0);
    for (unsigned word = 0; word < COUNT_OF(unicode_ranges) && knows_characters(in); word++)
        check_bits_clear(in, unicode_ranges[word],
                         bits_with_present_meaning(unicode_ranges[word], version) &
                             ~coverage_unicode_ranges(&in->measure->characters, word),
                         "for blocks in which the font has no character");
}

static void check_beyond_bmp(struct inspection *in)
{
    int64_t stored, earned;
    if (!inspection_derive(in, unicode_ranges[1], &stored, &earned) ||
        !(earned & ~stored & RANGE2_BEYOND_BMP))
        return;
    finding_add(in->findings,
                "the font has characters beyond U+FFFF, but %s is %s, with bit 25 clear",
                field_text(unicode_ranges[1]).text, inspection_value(in, unicode_ranges[1]));
    finding_set_bits(in->findings, unicode_ranges[1], RANGE2_BEYOND_BMP, RANGE2_BEYOND_BMP);
}

static void check_code_pages(struct inspection *in)
{
    int64_t stored, earned[2] = {0};
    for (size_t word = 0; word < COUNT_OF(code_pages); word++)
        if (!inspection_field(in, code_pages[word], &stored) ||
            stored & field_defined_bits(code_pages[word], UINT_MAX))
            return;
    finding_add(in->findings, "OS/2 claims no code page");
    for (size_t word = 0; word < COUNT_OF(code_pages); word++)
        if (!inspection_derive(in, code_pages[word], &stored, &earned[word]))
            return;
    /* Word passes over a font that claims none, so one that fills none claims Latin 1. */
    finding_set(in->findings, code_pages[0], earned[0] || earned[1] ? earned[0] : 1);
    if (earned[1])
        finding_set(in->findings, code_pages[1], earned[1]);
}

/* A font for several of the languages may claim only the one that it is drawn for. */
static void check_cjk_code_pages(struct inspection *in)
{
    const uint32_t cjk = UINT32_C(0x1F) << 17;
    int64_t stored = inspection_number(in, code_pages[0], 0), earned;
    if (!stored || stored & cjk || !inspection_is_cjk(in) ||
        !inspection_derive(in, code_pages[0], &stored, &earned) || !(earned & cjk))
        return;
    finding_add(in->findings,
                "the font covers a Chinese, Japanese or Korean code page, but %s is "
                "%s, and claims none",
                field_text(code_pages[0]).text, inspection_value(in, code_pages[0]));
    finding_set_bits(in->findings, code_pages[0], (uint32_t)earned & cjk, cjk);
}

static void check_symbol_code_page(struct inspection *in)
{
    uint32_t symbol = UINT32_C(1) << CODE_PAGE_SYMBOL;
    if (inspection_number(in, code_pages[0], symbol) & symbol || !face_is_symbol_font(in->face))
        return;
    finding_add(in->findings, "the font has a symbol cmap, but %s is %s, with bit 31 clear",
                field_text(code_pages[0]).text, inspection_value(in, code_pages[0]));
    finding_set_bits(in->findings, code_pages[0], symbol, symbol);
}

static void check_special_character(struct inspection *in, const struct field *field,
                                    uint32_t usual)
{
    uint32_t character = (uint32_t)inspection_number(in, field, usual);
    if (character == usual || !knows_characters(in) ||
        characters_glyph(&in->measure->characters, character))
        return;
    finding_add(in->findings, "%s is U+%04" PRIX32 ", which the font lacks", field_text(field).text,
                character);
    finding_set(in->findings, field, usual);
}

static void check_special_characters(struct inspection *in)
{
    check_special_character(in, OS2_usDefaultChar, 0);
    check_special_character(in, OS2_usBreakChar, ' ');
}

const struct rule coverage_rules[] = {
    {"char-index", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_char_indexes,
     .fields = FIELDS(OS2_usFirstCharIndex, OS2_usLastCharIndex),
     .summary = "usFirstCharIndex and usLastCharIndex match cmap",
     .explanation = "They are the lowest and highest character of the Windows cmap, with 0xFFFF "
                    "for any beyond it. Windows finds the characters of a symbol font by the high "
                    "byte of the first, so `fix` leaves that byte where it may be in use."},
    {"coverage-reserved", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_reserved,
     .summary = "The reserved Unicode range and code page bits are clear",
     .explanation = "Unicode range bits 123 to 127, and code page bits 9 to 15, 22 to 28 and 32 to "
                    "47, have no meaning and must be 0."},
    {"unicode-range-empty", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_ALWAYS, .check = check_empty_ranges,
     .summary = "The font has characters in each Unicode range that it claims",
     .explanation = "How much of a block earns its bit is the designer's choice, so only a bit for "
                    "a block with no character at all is reported."},
    {"unicode-range-astral", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_ALWAYS, .check = check_beyond_bmp,
     .summary = "A font with characters beyond U+FFFF says so",
     .explanation = "Unicode range bit 57, which is bit 25 of ulUnicodeRange2, stands for any such "
                    "character."},
    {"code-page-none",
     {LEVEL_WARNING, LEVEL_NOTE, LEVEL_ERROR},
     FIX_ALWAYS,
     .check = check_code_pages,
     .fields = FIELDS(OS2_ulCodePageRange1, OS2_ulCodePageRange2),
     .summary = "At least one code page is claimed",
     .explanation = "Some Windows applications pass over a font that claims none. The remedy "
                    "claims those that cmap fills, or Latin 1 where it fills none."},
    {"code-page-cjk",
     {LEVEL_WARNING, LEVEL_NOTE, LEVEL_WARNING},
     FIX_WHEN_NAMED,
     .check = check_cjk_code_pages,
     .fields = FIELDS(OS2_ulCodePageRange1),
     .summary = "A Chinese, Japanese or Korean font claims such a code page",
     .explanation = "Word otherwise sets that text in another font. It also spaces the lines of a "
                    "font that claims one more widely, so `fix` waits to be asked."},
    {"code-page-symbol", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_ALWAYS, .check = check_symbol_code_page,
     .summary = "A symbol font claims the symbol code page",
     .explanation = "A font whose only Windows cmap is the symbol one, (3,0), should set bit 31 of "
                    "ulCodePageRange1."},
    {"special-character", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER,
     .check = check_special_characters,
     .summary = "usDefaultChar and usBreakChar are characters of the font",
     .explanation = "The usual values, 0 for the missing-glyph box and U+0020 for the break, are "
                    "always accepted."},
    {0},
};
