#include "container/woff.h"

#include "container/layout.h"
#include "container/web.h"

#include <stdlib.h>
#include <zlib.h>

/* An empty table comes before the one whose offset it has. */
static int compare_places(const void *left, const void *right)
{
    const struct planned_table *a = ((const struct planned_record *)left)->table;
    const struct planned_table *b = ((const struct planned_record *)right)->table;
    return a->offset != b->offset ? order_of(a->offset, b->offset) : order_of(a->length, b->length);
}

/* checkSumAdjustment is that of the font as a decoder rebuilds it: the tables padded, in the order
 * of their data. */
static bool find_right_adjustment(struct plan *plan, struct report *report)
{
    const struct planned_face *face = plan->faces;
    struct planned_record *records = plan_allocate(plan, face->count, sizeof *records, report);
    if (!records)
        return false;
    memcpy(records, face->records, face->count * sizeof *records);
    qsort(records, face->count, sizeof *records, compare_places);

    uint8_t header[SFNT_HEADER_SIZE];
    store_u32(header, plan->container->faces->sfnt_version);
    store_u16(header + 4, (uint16_t)face->count);
    store_search_fields(header + 6, face->count);
    uint32_t sum = checksum_of((struct span){header, sizeof header});
    uint32_t offset = (uint32_t)(SFNT_HEADER_SIZE + face->count * SFNT_RECORD_SIZE);
    for (size_t i = 0; i < face->count; i++) {
        const struct planned_table *table = records[i].table;
        /* The checksum counts once in the record and once for the data. */
        sum += table->tag + offset + table->length + 2 * planned_record_checksum(&records[i]);
        offset += (uint32_t)pad4(table->length);
    }
    plan->right_adjustment = FONT_CHECKSUM - sum;
    return true;
}

static bool sum_tables(struct plan *plan, struct report *report)
{
    for (size_t i = 0; i < plan->table_count; i++) {
        struct planned_table *table = &plan->tables[i];
        if (!table->users)
            continue;
        uint32_t sum = checksum_of(table->bytes);
        enum decoding result = table->bytes.data
                                   ? DECODED
                                   : woff_sum_table(plan->container, table->stored, &sum, report);
        if (result == DECODING_FAILED)
            return false;
        if (result == DECODED)
            planned_table_set_sum(table, sum);
        table->is_broken = result == DECODING_BROKEN;
    }
    return true;
}

bool woff_sum(struct plan *plan, struct report *report)
{
    return sum_tables(plan, report) && (!plan->header || find_right_adjustment(plan, report));
}

static bool encode(struct plan *plan, struct planned_table *table, struct report *report)
{
    const struct stored_table *old = table->stored;
    if (!table->bytes.data || (old && span_equal(table->bytes, old->bytes) && !table->is_edited))
        return true;
    /* A table that was stored plain and keeps its length stays so, and nothing moves. */
    table->encoded = table->bytes;
    if (old && old->extent.size == old->length && old->length == table->length)
        return true;
    uLongf size = compressBound(table->length);
    uint8_t *packed = plan_allocate(plan, size, 1, report);
    if (!packed)
        return false;
    if (compress2(packed, &size, table->bytes.data, table->length, Z_BEST_COMPRESSION) != Z_OK)
        return report_no_memory(report);
    if (size < table->length)
        table->encoded = (struct span){packed, size};
    return true;
}

static void fill_records(const struct planned_face *face, uint8_t *at)
{
    for (size_t i = 0; i < face->count; i++, at += WOFF_RECORD_SIZE) {
        const struct planned_table *table = face->records[i].table;
        uint64_t size = table->encoded.data ? table->encoded.size : table->stored->extent.size;
        store_u32(at, table->tag);
        store_u32(at + 4, table->offset);
        store_u32(at + 8, (uint32_t)size);
        store_u32(at + 12, table->length);
        store_u32(at + 16, planned_record_checksum(&face->records[i]));
    }
}

static bool lay_out(struct plan *plan, struct span directory, struct layout *layout,
                    struct report *report)
{
    struct splice splice = {.removed = plan->container->directories->extent.size,
                            .bytes = directory};
    *layout = layout_start(plan);
    return splice_add(&layout->splices, splice, report) && layout_finish(layout, report);
}

/* The adjustment depends on the tables' new order, and head's compressed size on the adjustment. So
 * the file is laid out before it is known, and again after. */
static bool adjust(struct plan *plan, struct span directory, struct report *report)
{
    struct layout trial;
    if (!lay_out(plan, directory, &trial, report) || !find_right_adjustment(plan, report))
        return false;
    store_u32(plan->header_bytes + ADJUSTMENT_OFFSET, plan->right_adjustment);
    return encode(plan, plan->header, report);
}

bool woff_write(struct plan *plan, struct sink *sink, struct report *report)
{
    if (!sum_tables(plan, report))
        return false;
    for (size_t i = 0; i < plan->table_count; i++)
        if (!encode(plan, &plan->tables[i], report))
            return false;

    size_t size = WOFF_HEADER_SIZE + plan->faces->count * WOFF_RECORD_SIZE;
    uint8_t *directory = plan_allocate(plan, size, 1, report);
    struct layout layout;
    if (!directory || (plan->header && !adjust(plan, (struct span){directory, size}, report)) ||
        !lay_out(plan, (struct span){directory, size}, &layout, report))
        return false;
    web_fill_header(plan, &layout.splices, directory, WOFF_HEADER_SIZE);
    fill_records(plan->faces, directory + WOFF_HEADER_SIZE);
    return splice_stream(&layout.splices, NULL, 0, sink, report);
}
