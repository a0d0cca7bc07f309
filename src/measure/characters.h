/* The characters that a face maps to glyphs. */
#ifndef OTMETA_MEASURE_CHARACTERS_H
#define OTMETA_MEASURE_CHARACTERS_H

#include "model/font.h"

struct scaler;

enum {
    LAST_CHARACTER = 0x10FFFF,
    SYMBOL_AREA = 0xF000 /* where a symbol font keeps the 8-bit codes */
};

struct mapping {
    uint32_t character;
    uint32_t glyph;
};

/* From Windows' Unicode subtables; else from platform 0's, the symbol one or the Mac Roman one. */
struct characters {
    struct mapping *mappings; /* sorted by character, without those that map to glyph 0 */
    size_t count;
    /* Whether they are all that the face maps: no subtable that matters is legacy or unreadable. */
    bool is_whole;
    bool has_unreadable_subtable;
    /* What usFirstCharIndex and usLastCharIndex should be. Windows' subtables decide. */
    bool has_ends;
    uint32_t first, last;
    bool has_low_symbols; /* a symbol font maps codes below the symbol area too */
};

bool characters_read(struct scaler *scaler, struct face *face, struct characters *characters,
                     struct report *report);
void characters_free(struct characters *characters);

/* 0 where the character is absent. */
uint32_t characters_glyph(const struct characters *characters, uint32_t character);
size_t characters_count_between(const struct characters *characters, uint32_t first, uint32_t last);

/* OS/2's claims of which scripts and code pages a face covers. */

enum {
    CODE_PAGE_LATIN_1 = 0,
    CODE_PAGE_SYMBOL = 31
};

/* ulUnicodeRange1 to 4, for a `word` of 0 to 3. One character earns a block its bit. */
uint32_t coverage_unicode_ranges(const struct characters *characters, unsigned word);
/* ulCodePageRange1 in the low half, and ulCodePageRange2 in the high. `claimed` is the font's
 * own ulCodePageRange1. */
uint64_t coverage_code_pages(const struct characters *characters, uint32_t claimed);

#endif
