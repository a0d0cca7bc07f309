#include "container/container.h"

#include "base/text.h"
#include "container/stored.h"
#include "container/woff2.h"

struct unwrapping {
    struct container *container;
    size_t face;
    struct outlines outlines; /* empty unless glyf is transformed */
    struct report *report;
};

static bool report_malformed(const struct unwrapping *from, uint32_t tag)
{
    return report_error(from->report, "cannot-derive",
                        "the packed form of '%s' is malformed, so the font cannot be measured; "
                        "repair it, or set the values by number",
                        tag_text(tag).text);
}

/* An absent table reads as empty. */
static bool read_table(const struct unwrapping *from, uint32_t tag, struct span *bytes)
{
    const struct container_table *table = container_find(from->container, from->face, tag);
    *bytes = (struct span){0};
    return !table || container_read(from->container, table, SIZE_MAX, bytes, from->report);
}

static bool restore_outlines(struct unwrapping *from)
{
    const struct container_table *glyf = container_find(from->container, from->face, TAG_GLYF);
    struct span bytes;
    if (!glyf || !glyf->transformed)
        return true;
    if (!read_table(from, TAG_GLYF, &bytes))
        return false;
    bool is_sound = woff2_restore_outlines(bytes, &from->outlines);
    if (from->outlines.glyf.failed || from->outlines.loca.failed)
        return report_no_memory(from->report);
    return is_sound || report_malformed(from, TAG_GLYF);
}

static bool append_hmtx(const struct unwrapping *from, uint32_t tag, struct buffer *sfnt)
{
    struct span hhea, hmtx;
    if (!read_table(from, TAG_HHEA, &hhea) || !read_table(from, tag, &hmtx))
        return false;
    struct reader count = reader_at(hhea, LONG_METRIC_COUNT_IN_HHEA);
    return woff2_restore_hmtx(hmtx, read_u16(&count), &from->outlines, sfnt) ||
           report_malformed(from, tag);
}

static bool append_table(const struct unwrapping *from, const struct container_table *table,
                         struct buffer *sfnt)
{
    bool has_new_outlines = from->outlines.loca.size > 0;
    if (has_new_outlines && (table->tag == TAG_GLYF || table->tag == TAG_LOCA)) {
        buffer_append_span(sfnt, buffer_span(table->tag == TAG_GLYF ? &from->outlines.glyf
                                                                    : &from->outlines.loca));
        return true;
    }
    if (table->transformed)
        return table->tag == TAG_HMTX ? append_hmtx(from, table->tag, sfnt)
                                      : report_malformed(from, table->tag);
    size_t start = sfnt->size;
    if (!container_copy(from->container, table, sfnt, from->report))
        return false;
    if (has_new_outlines && table->tag == TAG_HEAD &&
        span_holds(buffer_span(sfnt), start + LOCA_FORMAT_IN_HEAD, 2))
        store_u16(sfnt->data + start + LOCA_FORMAT_IN_HEAD, 1);
    return true;
}

bool container_unwrap(struct container *container, size_t face, struct buffer *sfnt,
                      struct report *report)
{
    const struct container_face *directory = &container_info(container)->faces[face];
    struct unwrapping from = {container, face, .report = report};
    buffer_append_repeated(sfnt, 0, SFNT_HEADER_SIZE + directory->table_count * SFNT_RECORD_SIZE);
    bool ok = restore_outlines(&from);
    size_t count = 0;
    for (size_t i = 0; ok && !sfnt->failed && i < directory->table_count; i++) {
        const struct container_table *table = &directory->tables[i];
        /* A directory could list one large table thousands of times. */
        if (container_find(container, face, table->tag) != table)
            continue;
        buffer_append_repeated(sfnt, 0, -sfnt->size % 4);
        size_t start = sfnt->size;
        ok = append_table(&from, table, sfnt);
        if (sfnt->failed)
            break;
        uint8_t *record = sfnt->data + SFNT_HEADER_SIZE + count++ * SFNT_RECORD_SIZE;
        store_u32(record, table->tag);
        store_u32(record + 8, (uint32_t)start);
        store_u32(record + 12, (uint32_t)(sfnt->size - start));
    }
    buffer_free(&from.outlines.glyf);
    buffer_free(&from.outlines.loca);
    if (sfnt->failed)
        return report_no_memory(report);
    store_u32(sfnt->data, directory->sfnt_version);
    store_u16(sfnt->data + 4, (uint16_t)count);
    return ok;
}
