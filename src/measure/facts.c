#include "measure/facts.h"

#include "base/attempt.h"
#include "base/text.h"
#include "measure/measure.h"
#include "measure/scaler.h"

#include <stdlib.h>

bool face_load_headers(struct face *face, struct report *report)
{
    static const uint32_t tags[] = {TAG_HEAD, TAG_HHEA, TAG_OS2, TAG_POST, TAG_CMAP};
    struct report attempt = {0};
    struct span bytes;
    for (size_t i = 0; i < COUNT_OF(tags); i++)
        if (face_has_table(face, tags[i]))
            face_table(face, tags[i], &bytes, &attempt);
    return attempt_finish(&attempt, report);
}

static struct span table_start(struct face *face, uint32_t tag, size_t wanted)
{
    struct span bytes;
    bool found = face_has_table(face, tag) && face_table_start(face, tag, wanted, &bytes, NULL);
    return found ? bytes : (struct span){0};
}

static bool only_first_glyph_has_data(struct face *face)
{
    int64_t is_long = 0;
    face_number(face, HEAD_indexToLocFormat, &is_long);
    size_t size = is_long ? 4 : 2;
    struct span loca = table_start(face, TAG_LOCA, SIZE_MAX);
    return loca.size >= 2 * size &&
           memcmp(loca.data + size, loca.data + loca.size - size, size) == 0;
}

bool face_has_outlines(struct face *face)
{
    if (face_has_table(face, TAG_CFF) || face_has_table(face, TAG_CFF2))
        return true;
    /* Terminus carries an empty glyf beside its bitmaps, and Wine's fonts one with only .notdef. */
    const struct container_table *glyf =
        container_find(font_container(face_font(face)), face_index(face), TAG_GLYF);
    return glyf && glyf->length &&
           !(face_has_table(face, TAG('E', 'B', 'L', 'C')) && only_first_glyph_has_data(face));
}

bool face_has_cmap_subtable(struct face *face, unsigned platform, unsigned encoding)
{
    struct reader header = reader_at(table_start(face, TAG_CMAP, 4), 2);
    size_t count = read_u16(&header);
    struct reader records = reader_at(table_start(face, TAG_CMAP, 4 + 8 * count), 4);
    for (size_t i = 0; i < count && !records.failed; i++) {
        uint32_t key = read_u32(&records);
        read_u32(&records);
        if (!records.failed && key == (platform << 16 | encoding))
            return true;
    }
    return false;
}

bool face_is_hinted(struct face *face)
{
    struct reader longest_instructions = reader_at(table_start(face, TAG_MAXP, 28), 26);
    bool has_program = table_start(face, TAG('f', 'p', 'g', 'm'), 1).size > 0;
    return face_has_table(face, TAG_GLYF) && (has_program || read_u16(&longest_instructions) > 0);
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
    if (!measure_advances(measure, &advances, report) || !measure_need_characters(measure, report))
        return false;
    unsigned letters = 0, narrowest = UINT16_MAX, widest = 0;
    for (int character = 'A'; character <= 'z'; character++) {
        uint32_t glyph = characters_glyph(&measure->characters, (uint32_t)character);
        unsigned advance = glyph && ascii_is_letter(character) ? advance_of(&advances, glyph) : 0;
        if (advance == 0)
            continue;
        letters++;
        narrowest = advance < narrowest ? advance : narrowest;
        widest = advance > widest ? advance : widest;
    }
    if (letters >= 26 && narrowest * 10 < widest * 9)
        *pitch = PITCH_PROPORTIONAL;
    else if (letters >= 26 && narrowest == widest && nearly_all_have_width(&advances, widest))
        *pitch = PITCH_FIXED;
    else
        *pitch = PITCH_UNCLEAR;
    return true;
}

bool measure_is_cjk(struct measure *measure, bool *is_cjk, struct report *report)
{
    if (!measure_need_characters(measure, report))
        return false;
    size_t kana = characters_count_between(&measure->characters, 0x3040, 0x30FF);
    size_t ideographs = characters_count_between(&measure->characters, 0x3400, 0x9FFF);
    size_t hangul = characters_count_between(&measure->characters, 0xAC00, 0xD7A3);
    /* The two kana syllabaries alone come to about 170. */
    *is_cjk = kana + ideographs + hangul >= 150;
    return true;
}

bool measure_box(struct measure *measure, struct box *box, struct report *report)
{
    if (!measure_need_inks(measure, report))
        return false;
    *box = (struct box){0};
    bool has_ink = false;
    for (size_t glyph = 0; glyph < measure->glyph_count; glyph++) {
        const struct glyph_ink *ink = &measure->inks[glyph];
        if (!ink->has_ink)
            continue;
        if (!has_ink)
            *box = ink->box;
        box_include(box, ink->box);
        has_ink = true;
    }
    return true;
}

bool measure_reaches(struct measure *measure, const struct glyph_reach **reaches, size_t *count,
                     struct report *report)
{
    if (!measure_need_reaches(measure, report))
        return false;
    *reaches = measure->reaches;
    *count = measure->glyph_count;
    return true;
}

static bool need_lowest_characters(struct measure *measure, struct report *report)
{
    if (measure->lowest_characters)
        return true;
    if (!measure_need_characters(measure, report))
        return false;
    size_t count = (size_t)measure->scaler->face->num_glyphs;
    int32_t *lowest = malloc((count + 1) * sizeof *lowest);
    if (!lowest)
        return report_no_memory(report);
    for (size_t glyph = 0; glyph < count; glyph++)
        lowest[glyph] = -1;
    for (size_t i = measure->characters.count; i-- > 0;) {
        struct mapping mapping = measure->characters.mappings[i];
        if (mapping.glyph < count)
            lowest[mapping.glyph] = (int32_t)mapping.character;
    }
    measure->lowest_characters = lowest;
    return true;
}

bool measure_identify_glyph(struct measure *measure, size_t glyph, struct buffer *name,
                            int32_t *character, struct report *report)
{
    if (!need_lowest_characters(measure, report))
        return false;
    bool exists = glyph < (size_t)measure->scaler->face->num_glyphs;
    *character = exists ? measure->lowest_characters[glyph] : -1;
    return scaler_glyph_name(measure->scaler, glyph, name, report);
}
