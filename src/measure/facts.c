#include "measure/facts.h"

#include "base/report.h"
#include "tables/font_page.h"

bool face_load_headers(struct face *face, struct report *report)
{
    static const uint32_t tags[] = {TAG_HEAD, TAG_HHEA, TAG_OS2, TAG_POST, TAG_CMAP};
    /* It holds the others' fields and cmap's list of subtables. A whole cmap can be large. */
    const size_t start_size = 4096;
    struct report attempt = {0};
    struct span bytes;
    for (size_t i = 0; i < COUNT_OF(tags); i++)
        if (face_has_table(face, tags[i]))
            face_table_start(face, tags[i], start_size, &bytes, &attempt);
    return attempt_finish(&attempt, report);
}

bool face_input(struct face *face, const struct field *field, int64_t *value, struct report *report)
{
    enum lookup found = face_field(face, field, value, report);
    if (found == LOOKUP_ABSENT)
        report_error(report, "cannot-derive",
                     "the font has no %s to derive the value from; give a number instead",
                     field_text(field).text);
    return found == LOOKUP_FOUND;
}

bool faces_share_table(const struct face *a, const struct face *b, uint32_t tag)
{
    const struct container *container = font_container(face_font(a));
    const struct container_table *of_a = container_find(container, face_index(a), tag);
    const struct container_table *of_b = container_find(container, face_index(b), tag);
    return of_a && of_b ? of_a->identity == of_b->identity : of_a == of_b;
}

static struct span table_start(struct face *face, uint32_t tag, size_t wanted)
{
    struct span bytes;
    bool found = face_has_table(face, tag) && face_table_start(face, tag, wanted, &bytes, NULL);
    return found ? bytes : (struct span){0};
}

unsigned face_glyph_count(struct face *face)
{
    struct reader count = reader_at(table_start(face, TAG_MAXP, 6), 4);
    return read_u16(&count);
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
    bool has_bitmaps = face_has_table(face, TAG_EBLC) || face_has_table(face, TAG_BLOC) ||
                       face_has_colour_bitmaps(face);
    return glyf && glyf->length && !(has_bitmaps && only_first_glyph_has_data(face));
}

bool face_has_colour_bitmaps(const struct face *face)
{
    return face_has_table(face, TAG_SBIX) || face_has_table(face, TAG_CBLC);
}

uint32_t face_unmeasurable_table(struct face *face)
{
    static const uint32_t tags[] = {TAG_SVG, TAG_VARC};
    for (size_t i = 0; i < COUNT_OF(tags); i++)
        if (face_has_table(face, tags[i]))
            return tags[i];
    /* Version 0 only stacks outlines. Later ones move and scale them. */
    struct reader version = reader_at(table_start(face, TAG_COLR, 2), 0);
    return read_u16(&version) > 0 ? TAG_COLR : 0;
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

bool face_has_windows_unicode(struct face *face)
{
    return face_has_cmap_subtable(face, 3, 1) || face_has_cmap_subtable(face, 3, 10);
}

bool face_is_symbol_font(struct face *face)
{
    return face_has_cmap_subtable(face, 3, 0) && !face_has_windows_unicode(face);
}

uint32_t face_legacy_code_pages(struct face *face)
{
    /* By encoding ID: Shift-JIS, GBK, Big5, Wansung and Johab. */
    static const unsigned bits[] = {[2] = 17, [3] = 18, [4] = 20, [5] = 19, [6] = 21};
    uint32_t pages = 0;
    for (unsigned encoding = 2; encoding < COUNT_OF(bits); encoding++)
        if (face_has_cmap_subtable(face, 3, encoding))
            pages |= UINT32_C(1) << bits[encoding];
    return face_has_windows_unicode(face) ? 0 : pages;
}

const char *face_font_page(struct face *face)
{
    return font_page_name(face_number_or(face, OS2_version, 1),
                          face_number_or(face, OS2_fsSelection, 0));
}

bool face_is_hinted(struct face *face)
{
    struct reader longest_instructions = reader_at(table_start(face, TAG_MAXP, 28), 26);
    bool has_program = table_start(face, TAG_FPGM, 1).size > 0;
    return face_has_table(face, TAG_GLYF) && (has_program || read_u16(&longest_instructions) > 0);
}
