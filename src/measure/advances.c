#include "measure/advances.h"

#include "base/text.h"
#include "measure/facts.h"

static bool read_needed_table(struct face *face, uint32_t tag, size_t least, struct span *bytes,
                              struct report *report)
{
    *bytes = (struct span){0};
    if (face_has_table(face, tag) && !face_table(face, tag, bytes, report))
        return false;
    if (bytes->size >= least)
        return true;
    report_error(report, "cannot-derive",
                 "%s has %zu bytes where the advance widths need %zu; repair the font, "
                 "or give a number instead",
                 tag_text(tag).text, bytes->size, least);
    return false;
}

bool advances_read(struct face *face, struct advances *advances, struct report *report)
{
    int64_t stored;
    struct span maxp, hmtx;
    if (!face_input(face, HHEA_numberOfHMetrics, &stored, report) ||
        !read_needed_table(face, TAG_MAXP, 6, &maxp, report))
        return false;
    size_t glyph_count = load_u16(maxp.data + 4);
    size_t count = (size_t)stored < glyph_count ? (size_t)stored : glyph_count;
    if (count == 0)
        return report_error(report, "cannot-derive",
                            "the font has no advance widths; give a number instead");
    /* WOFF2's form is a byte of flags, then the advances without the bearings between them. */
    const struct container_table *table =
        container_find(font_container(face_font(face)), face_index(face), TAG_HMTX);
    size_t start = table && table->transformed ? 1 : 0;
    size_t stride = start ? 2 : 4;
    if (!read_needed_table(face, TAG_HMTX, start + count * stride, &hmtx, report))
        return false;
    *advances = (struct advances){hmtx.data + start, stride, count, glyph_count};
    return true;
}

unsigned advances_widest(const struct advances *advances)
{
    unsigned widest = 0;
    for (size_t glyph = 0; glyph < advances->stored; glyph++)
        if (advance_of(advances, glyph) > widest)
            widest = advance_of(advances, glyph);
    return widest;
}
