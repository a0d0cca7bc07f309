#include "container/woff2.h"

#include "base/text.h"
#include "container/splice.h"
#include "container/web.h"

/* The fields by which a decoder rebuilds a transformed table. */
static const struct steering_field {
    uint32_t table;
    size_t offset;
    const char *name;
    uint32_t steered;
} steering_fields[] = {
    {TAG_HEAD, LOCA_FORMAT_IN_HEAD, "head.indexToLocFormat", TAG_GLYF},
    {TAG_HHEA, LONG_METRIC_COUNT_IN_HHEA, "hhea.numberOfHMetrics", TAG_HMTX},
    {TAG_MAXP, 4, "maxp.numGlyphs", TAG_GLYF},
};

bool woff2_sum(struct plan *plan, struct report *report)
{
    struct span stream;
    enum decoding result = woff2_stream_read(plan->container, SIZE_MAX, &stream, report);
    if (result == DECODING_BROKEN) {
        /* Blame the table in which the stream gives out, or else the last. */
        size_t i = 0;
        while (i + 1 < plan->container->table_count &&
               extent_end(&plan->tables[i].stored->extent) <= stream.size)
            i++;
        plan->tables[i].is_broken = true;
    }
    return result != DECODING_FAILED;
}

static uint16_t field_value(struct span table, const struct steering_field *field)
{
    struct reader reader = reader_at(table, field->offset);
    return read_u16(&reader);
}

static bool is_removed(const struct plan *plan, size_t face, uint32_t tag)
{
    for (size_t i = 0; i < plan->faces[face].count; i++)
        if (plan->faces[face].records[i].table->tag == tag)
            return false;
    return container_find(plan->container, face, tag) != NULL;
}

/* A decoder fails without a table from which it rebuilds another. */
static bool check_removal(const struct plan *plan, const struct table_edit *edit,
                          struct report *report)
{
    static const struct {
        const char *table, *needs;
        bool if_transformed;
    } needs[] = {{"glyf", "loca"},
                 {"loca", "glyf"},
                 {"glyf", "headmaxp", true},
                 {"hmtx", "headmaxphheaglyfloca", true}};
    for (size_t i = 0; i < COUNT_OF(needs); i++) {
        uint32_t tag = load_u32((const uint8_t *)needs[i].table);
        const struct container_table *user = container_find(plan->container, edit->face, tag);
        if (!user || is_removed(plan, edit->face, tag) ||
            (needs[i].if_transformed && !user->transformed))
            continue;
        for (const char *at = needs[i].needs; *at; at += 4)
            if (load_u32((const uint8_t *)at) == edit->tag)
                return report_error(report, "woff2-transform",
                                    "WOFF2 cannot rebuild table '%s' without '%.4s'; keep both, or "
                                    "remove both",
                                    needs[i].table, at);
    }
    return true;
}

static bool check_edit(struct container *container, const struct table_edit *edit,
                       struct report *report)
{
    const struct container_table *old = container_find(container, edit->face, edit->tag);
    if (old && old->transformed)
        return report_error(report, "woff2-transform",
                            "WOFF2 keeps table '%s' in a transformed form, which cannot be edited; "
                            "edit the uncompressed font, and compress it again",
                            tag_text(edit->tag).text);
    for (size_t i = 0; old && i < COUNT_OF(steering_fields); i++) {
        const struct steering_field *field = &steering_fields[i];
        const struct container_table *steered =
            field->table == edit->tag ? container_find(container, edit->face, field->steered)
                                      : NULL;
        struct span before;
        if (!steered || !steered->transformed)
            continue;
        if (!container_read(container, old, field->offset + 2, &before, report))
            return false;
        if (field_value(before, field) != field_value(edit->bytes, field))
            return report_error(report, "woff2-transform",
                                "%s steers how WOFF2 rebuilds table '%s', and cannot change; edit "
                                "the uncompressed font, and compress it again",
                                field->name, tag_text(field->steered).text);
    }
    return true;
}

bool woff2_check(struct plan *plan, struct report *report)
{
    for (size_t i = 0; i < plan->edits->table_count; i++) {
        const struct table_edit *edit = &plan->edits->tables[i];
        if (edit->removes ? !check_removal(plan, edit, report)
                          : !check_edit(plan->container, edit, report))
            return false;
    }
    if (plan->table_count > UINT16_MAX)
        return report_error(report, "limit-exceeded",
                            "the edit needs more tables than the %d that WOFF2 can hold",
                            UINT16_MAX);
    if (!woff2_sum(plan, report))
        return false;
    /* Compressing again would lose all that follows the damage. */
    for (size_t i = 0; i < plan->table_count; i++)
        if (plan->tables[i].is_broken)
            return container_report_broken(plan->container, plan->tables[i].stored, report);
    return true;
}

static void append_base128(struct buffer *out, uint32_t value)
{
    for (unsigned shift = 28; shift > 0; shift -= 7)
        if (value >> shift)
            buffer_append_u8(out, (uint8_t)(value >> shift | 0x80));
    buffer_append_u8(out, value & 0x7F);
}

static void append_255_u16(struct buffer *out, size_t value)
{
    const size_t step = WOFF2_WORD_FOLLOWS;
    if (value >= 3 * step) {
        buffer_append_u8(out, WOFF2_WORD_FOLLOWS);
        buffer_append_u16(out, (uint16_t)value);
        return;
    }
    if (value >= step)
        buffer_append_u8(out, value >= 2 * step ? WOFF2_ADD_TWICE : WOFF2_ADD_ONCE);
    buffer_append_u8(out, (uint8_t)(value % step));
}

static void append_entry(struct buffer *out, const struct planned_table *table)
{
    uint8_t flags = table->stored ? table->stored->woff2_flags : woff2_plain_flags(table->tag);
    buffer_append_u8(out, flags);
    if ((flags & WOFF2_TAG_FOLLOWS) == WOFF2_TAG_FOLLOWS)
        buffer_append_u32(out, table->tag);
    append_base128(out, table->length);
    if (table->stored && woff2_is_transformed(table->tag, flags))
        append_base128(out, (uint32_t)table->stored->extent.size);
}

struct woff2_parts {
    struct buffer directory; /* with the header */
    struct buffer packed;
};

/* A transformed loca has no data, so its entry can go behind glyf's with nothing else moving. */
static bool pair_outlines(struct plan *plan, struct report *report)
{
    struct container *container = plan->container;
    for (size_t face = 0; face < container->info.face_count; face++) {
        const struct container_table *glyf, *loca;
        struct span start;
        if (!woff2_find_rebuilt_loca(container, face, &glyf, &loca))
            continue;
        if (!container_read(container, glyf, LOCA_FORMAT_IN_GLYF + 2, &start, report))
            return false;
        struct planned_table *leader = &plan->tables[glyf->identity];
        struct planned_table *follower = &plan->tables[loca->identity];
        if (leader->users && !leader->follower && !follower->follows) {
            leader->follower = follower;
            follower->follows = true;
            follower->length = woff2_loca_length(start);
        }
    }
    return true;
}

/* A table's `offset` becomes its number in the new directory. */
static void append_entries(struct plan *plan, struct buffer *out)
{
    uint32_t number = 0;
    for (struct planned_table *first = plan->tables; first < plan->tables + plan->table_count;
         first++) {
        if (!first->users || first->follows)
            continue;
        for (struct planned_table *table = first; table; table = table->follower) {
            table->offset = number++;
            append_entry(out, table);
        }
    }
}

static void append_collection(const struct plan *plan, struct buffer *out)
{
    const struct container *container = plan->container;
    buffer_append_u32(out, container->collection_version);
    append_255_u16(out, container->info.face_count);
    for (size_t f = 0; f < container->info.face_count; f++) {
        const struct planned_face *face = &plan->faces[f];
        append_255_u16(out, face->count);
        buffer_append_u32(out, container->faces[f].sfnt_version);
        for (size_t i = 0; i < face->count; i++)
            append_255_u16(out, face->records[i].table->offset);
    }
}

/* Decoders insist on padding after the stream, even where nothing follows it. */
static bool splice_stream_in(struct plan *plan, const struct woff2_parts *parts,
                             struct splice_list *splices, struct report *report)
{
    const struct extent *old = &plan->container->blocks[BLOCK_STREAM];
    uint64_t old_padding = pad4(extent_end(old)) - extent_end(old);
    uint64_t end = parts->directory.size + parts->packed.size;
    struct splice directory = {.removed = old->offset, .bytes = buffer_span(&parts->directory)};
    struct splice stream = {.offset = old->offset,
                            .removed =
                                old->size + (old->gap < old_padding ? old->gap : old_padding),
                            .bytes = buffer_span(&parts->packed),
                            .padding = (uint8_t)(pad4(end) - end)};
    return splice_add(splices, directory, report) && splice_add(splices, stream, report) &&
           web_metadata_place(plan, splices, report) && splice_settle(splices, report);
}

/* Browsers reject a font whose totalSfntSize is less than the rebuilt font, or than the file, as a
 * small font with long metadata would have it. It is only a hint, and may say more. */
static uint64_t size_hint(const struct plan *plan, uint64_t file_size)
{
    const struct container *container = plan->container;
    uint64_t size = web_sfnt_size(plan), old_hint = load_u32(container->header + WEB_SFNT_SIZE);
    uint64_t old_size = web_stored_sfnt_size(container);
    /* The encoder may have known that the glyphs need more room than it listed. */
    if (woff2_estimated_size(container) && old_hint > old_size && old_hint > container->size &&
        old_hint <= LARGEST_SFNT_SIZE)
        size += old_hint - old_size;
    return size > file_size ? size : file_size;
}

static bool write_parts(struct plan *plan, struct woff2_parts *parts, struct sink *sink,
                        struct report *report)
{
    struct container *container = plan->container;
    if (plan->edits->file.repair_web_header && !pair_outlines(plan, report))
        return false;
    buffer_append_repeated(&parts->directory, 0, WOFF2_HEADER_SIZE);
    append_entries(plan, &parts->directory);
    if (container->info.is_collection)
        append_collection(plan, &parts->directory);
    if (parts->directory.failed)
        return report_no_memory(report);

    struct splice_list splices = {.source = container->source, .arena = &plan->arena};
    if (!woff2_pack(plan, parts->directory.size, &parts->packed, report) ||
        !splice_stream_in(plan, parts, &splices, report))
        return false;
    web_fill_header(plan, &splices, parts->directory.data, WOFF2_HEADER_SIZE);
    store_u32(parts->directory.data + WOFF2_STREAM_SIZE, (uint32_t)parts->packed.size);
    store_u32(parts->directory.data + WEB_SFNT_SIZE, (uint32_t)size_hint(plan, splices.new_size));
    return web_check_new_size(plan, splices.new_size, report) &&
           plan_deliver(plan, &splices, sink, report);
}

bool woff2_write(struct plan *plan, struct sink *sink, struct report *report)
{
    struct woff2_parts parts = {0};
    bool written = write_parts(plan, &parts, sink, report);
    buffer_free(&parts.directory);
    buffer_free(&parts.packed);
    return written;
}
