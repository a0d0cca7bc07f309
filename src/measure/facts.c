#include "measure/facts.h"

#include "base/attempt.h"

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
