#include "measure/characters.h"

#include "base/text.h"
#include "measure/scaler.h"
#include "tables/name.h"

#include FT_TRUETYPE_TABLES_H

#include <stdlib.h>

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

static void append_subtable(FT_Face face, FT_CharMap map, struct buffer *mappings)
{
    if (!map || FT_Set_Charmap(face, map) != 0)
        return;
    bool is_mac_roman = map->platform_id == 1;
    FT_ULong last = is_mac_roman ? 0xFF : LAST_CHARACTER;
    FT_UInt glyph;
    for (FT_ULong code = FT_Get_First_Char(face, &glyph); glyph && code <= last;
         code = FT_Get_Next_Char(face, code, &glyph)) {
        struct mapping mapping = {(uint32_t)code, glyph};
        if (is_mac_roman && !mac_roman_to_unicode(&mapping.character))
            mappings->failed = true;
        buffer_append(mappings, &mapping, sizeof mapping);
    }
}

static int compare_mappings(const void *left, const void *right)
{
    const struct mapping *a = left, *b = right;
    if (a->character != b->character)
        return a->character < b->character ? -1 : 1;
    return (a->glyph > b->glyph) - (a->glyph < b->glyph);
}

static void sort_without_repeats(struct characters *characters)
{
    struct mapping *mappings = characters->mappings;
    if (characters->count == 0)
        return;
    qsort(mappings, characters->count, sizeof *mappings, compare_mappings);
    size_t kept = 1;
    for (size_t i = 1; i < characters->count; i++)
        if (mappings[i].character != mappings[kept - 1].character)
            mappings[kept++] = mappings[i];
    characters->count = kept;
}

bool characters_read(struct scaler *scaler, struct characters *characters, struct report *report)
{
    FT_Face face = scaler->face;
    struct buffer mappings = {0};
    bool has_subtable = false;
    for (size_t i = 0; i < COUNT_OF(choices) && !has_subtable; i++) {
        FT_CharMap first = find_subtable(face, choices[i].platform, choices[i].encoding);
        FT_CharMap second = find_subtable(face, choices[i].platform, choices[i].second_encoding);
        append_subtable(face, first, &mappings);
        append_subtable(face, second, &mappings);
        has_subtable = first || second;
    }
    if (mappings.failed) {
        buffer_free(&mappings);
        return report_no_memory(report);
    }
    *characters = (struct characters){(struct mapping *)(void *)mappings.data,
                                      mappings.size / sizeof(struct mapping), has_subtable};
    sort_without_repeats(characters);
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
