#include "measure/measure.h"

#include "base/text.h"

enum {
    ALPHABET = 26,
    /* The two kana syllabaries alone come to about 170. Font Bakery draws the line here too. */
    MOST_CJK_IN_OTHER_FONTS = 150
};

struct letter_widths {
    unsigned count, narrowest, widest;
};

static bool read_letter_widths(struct measure *measure, struct advances *advances,
                               struct letter_widths *letters, struct report *report)
{
    if (!measure_advances(measure, advances, report) || !measure_need_characters(measure, report))
        return false;
    *letters = (struct letter_widths){.narrowest = UINT16_MAX};
    for (int character = 'A'; character <= 'z'; character++) {
        uint32_t glyph = characters_glyph(&measure->characters, (uint32_t)character);
        unsigned advance = glyph && ascii_is_letter(character) ? advance_of(advances, glyph) : 0;
        if (advance == 0)
            continue;
        letters->count++;
        letters->narrowest = advance < letters->narrowest ? advance : letters->narrowest;
        letters->widest = advance > letters->widest ? advance : letters->widest;
    }
    return true;
}

static unsigned cell_width(struct letter_widths letters)
{
    return letters.count >= ALPHABET && letters.narrowest == letters.widest ? letters.widest : 0;
}

static bool nearly_all_have_width(const struct advances *advances, unsigned width)
{
    size_t spacing = 0, matching = 0;
    for (size_t glyph = 0; glyph < advances->glyph_count; glyph++) {
        spacing += advance_of(advances, glyph) != 0;
        matching += advance_of(advances, glyph) == width;
    }
    return matching * 10 >= spacing * 9;
}

bool measure_pitch(struct measure *measure, enum pitch *pitch, struct report *report)
{
    struct advances advances;
    struct letter_widths letters;
    if (!read_letter_widths(measure, &advances, &letters, report))
        return false;
    if (letters.count >= ALPHABET && letters.narrowest * 10 < letters.widest * 9)
        *pitch = PITCH_PROPORTIONAL;
    else if (cell_width(letters) && nearly_all_have_width(&advances, cell_width(letters)))
        *pitch = PITCH_FIXED;
    else
        *pitch = PITCH_UNCLEAR;
    return true;
}

bool measure_cell_width(struct measure *measure, unsigned *width, struct report *report)
{
    struct advances advances;
    struct letter_widths letters;
    if (!read_letter_widths(measure, &advances, &letters, report))
        return false;
    *width = cell_width(letters);
    return true;
}

bool measure_is_cjk(struct measure *measure, bool *is_cjk, struct report *report)
{
    /* Jamo; radicals; from kana to the ideographs, but for the hexagrams; Hangul; more ideographs.
     */
    static const uint32_t blocks[][2] = {{0x1100, 0x11FF},  {0x2E80, 0x2FFF}, {0x3040, 0x4DBF},
                                         {0x4E00, 0x9FFF},  {0xAC00, 0xD7AF}, {0xF900, 0xFAFF},
                                         {0x20000, 0x3FFFF}};
    if (!measure_need_characters(measure, report))
        return false;
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        count += characters_count_between(&measure->characters, blocks[i][0], blocks[i][1]);
    *is_cjk = count > MOST_CJK_IN_OTHER_FONTS || face_legacy_code_pages(measure->face);
    return true;
}
