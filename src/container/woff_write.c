#include "container/woff.h"

#include "container/layout.h"
#include "container/web.h"

#include <stdlib.h>
#include <zlib.h>

struct placed_record {
    uint64_t place;
    struct planned_record record;
};

static int compare_places(const void *left, const void *right)
{
    const struct placed_record *a = left;
    const struct placed_record *b = right;
    if (a->place != b->place)
        return order_of(a->place, b->place);
    return (a->record.table > b->record.table) - (a->record.table < b->record.table);
}

/* An added table follows those in the file, and so comes before one whose offset is past the end.
 * An empty table comes before the one whose offset it has. */
static uint64_t place_of(const struct plan *plan, const struct planned_table *table)
{
    if (!table->stored)
        return 2 * plan->container->size + 1;
    return 2 * table->stored->extent.offset + (table->length > 0);
}

/* checkSumAdjustment is that of the font as a decoder rebuilds it: the tables padded, in the order
 * of their data. */
static bool find_right_adjustment(struct plan *plan, struct report *report)
{
    const struct planned_face *face = plan->faces;
    struct placed_record *records = plan_allocate(plan, face->count, sizeof *records, report);
    if (!records)
        return false;
    for (size_t i = 0; i < face->count; i++) {
        records[i] =
            (struct placed_record){place_of(plan, face->records[i].table), face->records[i]};
    }
    qsort(records, face->count, sizeof *records, compare_places);

    uint8_t header[SFNT_HEADER_SIZE];
    store_u32(header, plan->container->faces->sfnt_version);
    store_u16(header + 4, (uint16_t)face->count);
    store_search_fields(header + 6, face->count);
    uint32_t sum = checksum_of((struct span){header, sizeof header});
    uint32_t offset = (uint32_t)(SFNT_HEADER_SIZE + face->count * SFNT_RECORD_SIZE);
    for (size_t i = 0; i < face->count; i++) {
        const struct planned_table *table = records[i].record.table;
        /* The checksum counts once in the record and once for the data. */
        sum +=
            table->tag + offset + table->length + 2 * planned_record_checksum(&records[i].record);
        offset += (uint32_t)pad4(table->length);
    }
    plan->right_adjustment = FONT_CHECKSUM - sum;
    return true;
}

bool woff_sum(struct plan *plan, struct report *report)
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
    return !plan->header || find_right_adjustment(plan, report);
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

bool woff_write(struct plan *plan, struct sink *sink, struct report *report)
{
    if (!woff_sum(plan, report))
        return false;
    if (plan->header)
        store_u32(plan->header_bytes + ADJUSTMENT_OFFSET, plan->right_adjustment);
    for (size_t i = 0; i < plan->table_count; i++)
        if (!encode(plan, &plan->tables[i], report))
            return false;

    size_t size = WOFF_HEADER_SIZE + plan->faces->count * WOFF_RECORD_SIZE;
    uint8_t *directory = plan_allocate(plan, size, 1, report);
    struct splice splice = {.removed = plan->container->directories->extent.size,
                            .bytes = {directory, size}};
    struct layout layout = layout_start(plan);
    if (!directory || !splice_add(&layout.splices, splice, report) ||
        !layout_finish(&layout, report))
        return false;
    web_fill_header(plan, &layout.splices, directory, WOFF_HEADER_SIZE);
    fill_records(plan->faces, directory + WOFF_HEADER_SIZE);
    return splice_stream(&layout.splices, NULL, 0, sink, report);
}
