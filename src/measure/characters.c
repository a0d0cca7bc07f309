#include "measure/characters.h"

#include "base/text.h"
#include "measure/facts.h"
#include "measure/scaler.h"
#include "tables/name.h"

#include FT_TRUETYPE_TABLES_H

#include <stdlib.h>

enum {
    LAST_PRIVATE_CHARACTER = 0xF8FF
};

/* The subtables, in order of preference. A full subtable should repeat the 16-bit one, but not
 * every font's does, so the two of a pair are read together. */
static const struct subtable_choice {
    int platform, encoding, second_encoding;
} choices[] = {
    {3, 10, 1}, {0, 4, 3}, {0, 6, 2}, {0, 1, 0}, {3, 0, -1}, {1, 0, -1},
};

static FT_CharMap find_subtable(FT_Face face, int platform, int encoding)
{
    for (int i = 0; i < face->num_charmaps; i++) {
        FT_CharMap map = face->charmaps[i];
        /* A subtable without a format is one that FreeType guessed from the glyph names. */
        if (map->platform_id == platform && map->encoding_id == encoding &&
            FT_Get_CMap_Format(map) >= 0)
            return map;
    }
    return NULL;
}

/* The codes of a Mac Roman subtable are the bytes of a Mac Roman name. */
static bool mac_roman_to_unicode(uint32_t *code)
{
    uint8_t byte = (uint8_t)*code;
    struct name_record record = {.key = {.platform = 1}, .bytes = {&byte, 1}};
    struct buffer text = {0};
    size_t position = 0;
    bool decoded = name_decode(&record, &text) && !text.failed;
    if (decoded)
        *code = (uint32_t)utf8_next(buffer_span(&text), &position);
    buffer_free(&text);
    return decoded;
}

/* Passes over the characters that are known already. */
static void append_subtable(FT_Face face, FT_CharMap map, struct buffer *mappings)
{
    if (!map || FT_Set_Charmap(face, map) != 0)
        return;
    bool is_mac_roman = map->platform_id == 1;
    FT_ULong last = is_mac_roman ? 0xFF : LAST_CHARACTER;
    size_t known = mappings->size / sizeof(struct mapping), passed = 0;
    FT_UInt glyph;
    for (FT_ULong code = FT_Get_First_Char(face, &glyph); glyph && code <= last;
         code = FT_Get_Next_Char(face, code, &glyph)) {
        const struct mapping *earlier = (const void *)mappings->data;
        while (passed < known && earlier[passed].character < code)
            passed++;
        if (passed < known && earlier[passed].character == code)
            continue;
        struct mapping mapping = {(uint32_t)code, glyph};
        if (is_mac_roman && !mac_roman_to_unicode(&mapping.character))
            mappings->failed = true;
        buffer_append(mappings, &mapping, sizeof mapping);
    }
}

static int compare_mappings(const void *left, const void *right)
{
    const struct mapping *a = left, *b = right;
    return (a->character > b->character) - (a->character < b->character);
}

static void sort_mappings(struct characters *characters)
{
    struct mapping *mappings = characters->mappings;
    for (size_t i = 1; i < characters->count; i++) {
        if (mappings[i].character < mappings[i - 1].character) {
            qsort(mappings, characters->count, sizeof *mappings, compare_mappings);
            return;
        }
    }
}

static void note_end(struct characters *characters, uint32_t character)
{
    characters->last = character < UINT16_MAX ? character : UINT16_MAX;
    if (!characters->has_ends)
        characters->first = characters->last;
    characters->has_ends = true;
}

/* Windows finds the 8-bit codes of a symbol font by the high byte of usFirstCharIndex, so the few
 * codes that some map below the symbol area do not count. */
static void find_symbol_ends(FT_Face face, struct characters *characters)
{
    FT_CharMap map = find_subtable(face, 3, 0);
    characters->has_unreadable_subtable |= !map;
    if (!map || FT_Set_Charmap(face, map) != 0)
        return;
    FT_UInt glyph;
    characters->has_low_symbols = FT_Get_First_Char(face, &glyph) < SYMBOL_AREA;
    FT_ULong code = FT_Get_Next_Char(face, SYMBOL_AREA - 1, &glyph);
    if (!glyph || code > LAST_PRIVATE_CHARACTER)
        code = FT_Get_First_Char(face, &glyph);
    for (; glyph && code <= UINT16_MAX; code = FT_Get_Next_Char(face, code, &glyph))
        note_end(characters, (uint32_t)code);
}

bool characters_read(struct scaler *scaler, struct face *face, struct characters *characters,
                     struct report *report)
{
    struct buffer mappings = {0};
    bool found = false, is_unreadable = false, is_unicode = false;
    for (size_t i = 0; i < COUNT_OF(choices) && !found; i++) {
        int platform = choices[i].platform;
        const int encodings[] = {choices[i].encoding, choices[i].second_encoding};
        for (size_t j = 0; j < COUNT_OF(encodings) && encodings[j] >= 0; j++) {
            FT_CharMap map = find_subtable(scaler->face, platform, encodings[j]);
            append_subtable(scaler->face, map, &mappings);
            found |= map != NULL;
            is_unreadable |=
                !map && face_has_cmap_subtable(face, (unsigned)platform, (unsigned)encodings[j]);
        }
        is_unicode = choices[i].second_encoding >= 0;
    }
    if (mappings.failed) {
        buffer_free(&mappings);
        return report_no_memory(report);
    }
    *characters = (struct characters){.mappings = (struct mapping *)(void *)mappings.data,
                                      .count = mappings.size / sizeof(struct mapping),
                                      .is_whole = found && !is_unreadable &&
                                                  (is_unicode || !face_legacy_code_pages(face)),
                                      .has_unreadable_subtable = is_unreadable};
    sort_mappings(characters);
    if (face_is_symbol_font(face)) {
        find_symbol_ends(scaler->face, characters);
    } else if (characters->is_whole && characters->count) {
        note_end(characters, characters->mappings[0].character);
        note_end(characters, characters->mappings[characters->count - 1].character);
    }
    return true;
}

void characters_free(struct characters *characters)
{
    free(characters->mappings);
    *characters = (struct characters){0};
}

static size_t count_below(const struct characters *characters, uint32_t character)
{
    size_t low = 0, high = characters->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (characters->mappings[middle].character < character)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint32_t characters_glyph(const struct characters *characters, uint32_t character)
{
    size_t at = count_below(characters, character);
    bool found = at < characters->count && characters->mappings[at].character == character;
    return found ? characters->mappings[at].glyph : 0;
}

size_t characters_count_between(const struct characters *characters, uint32_t first, uint32_t last)
{
    return count_below(characters, last + 1) - count_below(characters, first);
}
