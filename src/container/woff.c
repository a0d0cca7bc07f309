/* WOFF 1: each table in a zlib stream of its own. */
#include "container/faults.h"
#include "container/placement.h"
#include "container/web.h"

#include <stdlib.h>

#define ZLIB_CONST
#include <zlib.h>

enum {
    WOFF_RECORD_SIZE = 20,
    INPUT_STEP = 16 * 1024,
    OUTPUT_STEP = 256 * 1024
};

/* Decodes a table a step at a time, so memory follows what the data gives and not what the
 * directory claims. */
struct decoder {
    struct container *container;
    const struct stored_table *table;
    struct report *report;
    z_stream zlib;
    bool has_ended;
    uint8_t surplus;
    uint64_t consumed;
    uint8_t input[INPUT_STEP];
};

static enum decoding take_input(struct decoder *decoder, uint8_t *into, size_t size)
{
    uint64_t offset = decoder->table->extent.offset + decoder->consumed;
    if (size == 0 || offset + size > decoder->container->size)
        return DECODING_BROKEN;
    decoder->consumed += size;
    return source_read(decoder->container->source, offset, into, size, decoder->report)
               ? DECODED
               : DECODING_FAILED;
}

static enum decoding out_of_memory(struct report *report)
{
    report_no_memory(report);
    return DECODING_FAILED;
}

/* Stops when the room is full or the stream ends. */
static enum decoding inflate_into(struct decoder *decoder, uint8_t *into, size_t size)
{
    z_stream *zlib = &decoder->zlib;
    zlib->next_out = into;
    zlib->avail_out = (uInt)size;
    while (zlib->avail_out && !decoder->has_ended) {
        int status = inflate(zlib, Z_NO_FLUSH);
        decoder->has_ended = status == Z_STREAM_END;
        if (status == Z_MEM_ERROR)
            return out_of_memory(decoder->report);
        if (status == Z_BUF_ERROR) {
            uint64_t left = decoder->table->extent.size - decoder->consumed;
            zlib->next_in = decoder->input;
            zlib->avail_in = left < INPUT_STEP ? (uInt)left : INPUT_STEP;
            enum decoding result = take_input(decoder, decoder->input, zlib->avail_in);
            if (result != DECODED)
                return result;
        } else if (status != Z_OK && status != Z_STREAM_END) {
            return DECODING_BROKEN;
        }
    }
    return DECODED;
}

static bool is_compressed(const struct stored_table *table)
{
    return table->extent.size != table->length;
}

static enum decoding decode_step(struct decoder *decoder, uint8_t *into, size_t size)
{
    if (!is_compressed(decoder->table))
        return take_input(decoder, into, size);
    enum decoding result = inflate_into(decoder, into, size);
    return result == DECODED && decoder->zlib.avail_out ? DECODING_BROKEN : result;
}

/* The stream must end with the table, and only there does zlib check its own checksum. */
static enum decoding check_end(struct decoder *decoder)
{
    enum decoding result = inflate_into(decoder, &decoder->surplus, 1);
    return result == DECODED && !decoder->zlib.avail_out ? DECODING_BROKEN : result;
}

/* Adds the first `size` bytes to `out`; or to `sum`, if that is given, with `out` as scratch. */
static enum decoding decode(struct container *container, const struct stored_table *table,
                            size_t size, struct buffer *out, struct running_sum *sum,
                            struct report *report)
{
    if (table->extent.size > table->length)
        return DECODING_BROKEN;
    struct decoder decoder = {.container = container, .table = table, .report = report};
    if (is_compressed(table) && inflateInit(&decoder.zlib) != Z_OK)
        return out_of_memory(report);
    enum decoding result = DECODED;
    for (size_t done = 0; result == DECODED && done < size; done += OUTPUT_STEP) {
        size_t step = size - done < OUTPUT_STEP ? size - done : OUTPUT_STEP;
        uint8_t *into = buffer_extend(out, step);
        result = into ? decode_step(&decoder, into, step) : out_of_memory(report);
        if (sum && result == DECODED) {
            running_sum_add(sum, buffer_span(out));
            buffer_truncate(out, 0);
        }
    }
    if (is_compressed(table)) {
        if (result == DECODED && size == table->length)
            result = check_end(&decoder);
        inflateEnd(&decoder.zlib);
    }
    return result;
}

static enum decoding load_table(struct container *container, struct stored_table *table,
                                size_t size, struct report *report)
{
    if (!is_compressed(table))
        return container_load_plain(container, table, size, report);
    struct buffer bytes = {0};
    enum decoding result = decode(container, table, size, &bytes, NULL, report);
    if (result == DECODED)
        result = container_keep(container, table, buffer_span(&bytes), report);
    buffer_free(&bytes);
    return result;
}

/* Decodes the whole table, unless that has been done, and keeps only its sum. */
static enum decoding woff_sum_table(struct container *container, const struct stored_table *table,
                                    uint32_t *sum, struct report *report)
{
    if (table->length && table->bytes.size == table->length) {
        *sum = checksum_of(table->bytes);
        return DECODED;
    }
    struct buffer scratch = {0};
    struct running_sum end = {0};
    enum decoding result = decode(container, table, table->length, &scratch, &end, report);
    *sum = checksum_between(&(struct running_sum){0}, &end);
    buffer_free(&scratch);
    return result;
}

static bool open_woff(struct container *container, struct report *report)
{
    if (!web_read_header(container, WOFF_HEADER_SIZE, report) ||
        !container_add_faces(container, 1, report))
        return false;
    size_t count = load_u16(container->header + WEB_TABLE_COUNT);
    container->faces->sfnt_version = load_u32(container->header + WEB_FLAVOR);
    container->directories->extent = (struct extent){
        .size = WOFF_HEADER_SIZE + count * WOFF_RECORD_SIZE, .name = "table directory"};
    struct container_table *records = container_add_records(container, 0, count, report);
    if (!records)
        return false;
    container->tables = container_allocate(container, count, sizeof *container->tables, report);
    if (!container->tables)
        return false;
    container->table_count = count;
    for (size_t i = 0; i < count; i++) {
        uint8_t at[WOFF_RECORD_SIZE];
        if (!source_read(container->source, WOFF_HEADER_SIZE + i * sizeof at, at, sizeof at,
                         report))
            return false;
        struct extent extent = {
            .tag = load_u32(at), .offset = load_u32(at + 4), .size = load_u32(at + 8)};
        container->tables[i] = (struct stored_table){.extent = extent, .length = load_u32(at + 12)};
        records[i] = (struct container_table){.tag = extent.tag,
                                              .checksum = load_u32(at + 16),
                                              .offset = (uint32_t)extent.offset,
                                              .length = container->tables[i].length,
                                              .identity = i};
    }
    return web_check_decoded_size(container, report);
}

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

static bool woff_sum(struct plan *plan, struct report *report)
{
    return sum_tables(plan, report) && (!plan->header || find_right_adjustment(plan, report));
}

static bool holds_fixed_date(const struct plan *plan, const struct planned_table *table)
{
    unsigned place = table == plan->header    ? DATE_IN_HEAD | DATE_IN_FFTM | DATE_IN_NAME
                     : table->tag == TAG_FFTM ? DATE_IN_FFTM
                     : table->tag == TAG_NAME ? DATE_IN_NAME
                                              : 0;
    return plan->edits->file.fixed_dates & place;
}

/* Another build may have had to edit such a table, so this one compresses it again too. */
static bool load_dated_tables(struct plan *plan, struct report *report)
{
    for (size_t i = 0; i < plan->table_count; i++) {
        struct planned_table *table = &plan->tables[i];
        if (table->bytes.data || !table->users || !holds_fixed_date(plan, table) ||
            table->stored->extent.overlaps)
            continue;
        enum decoding result = container_load(plan->container, table->stored, SIZE_MAX, report);
        if (result == DECODING_FAILED)
            return false;
        if (result == DECODED)
            table->bytes = table->stored->bytes;
    }
    return true;
}

static bool encode(struct plan *plan, struct planned_table *table, struct report *report)
{
    /* How a table was stored can depend on the date that it held. */
    const struct stored_table *old = holds_fixed_date(plan, table) ? NULL : table->stored;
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

static bool place_all(struct plan *plan, struct span directory, struct placement *placement,
                      struct report *report)
{
    struct splice splice = {.removed = plan->container->directories->extent.size,
                            .bytes = directory};
    *placement = placement_start(plan);
    return splice_add(&placement->splices, splice, report) && placement_finish(placement, report);
}

/* The adjustment depends on the tables' new order, and head's compressed size on the adjustment. So
 * the file is laid out before it is known, and again after. */
static bool adjust(struct plan *plan, struct span directory, struct report *report)
{
    struct placement trial;
    if (!place_all(plan, directory, &trial, report) || !find_right_adjustment(plan, report))
        return false;
    store_u32(plan->header_bytes + ADJUSTMENT_OFFSET, plan->right_adjustment);
    return encode(plan, plan->header, report);
}

static bool woff_write(struct plan *plan, struct sink *sink, struct report *report)
{
    if (!load_dated_tables(plan, report) || !sum_tables(plan, report) ||
        (sink && !checksums_find_stale(plan, report)))
        return false;
    for (size_t i = 0; i < plan->table_count; i++)
        if (!encode(plan, &plan->tables[i], report))
            return false;

    size_t size = WOFF_HEADER_SIZE + plan->faces->count * WOFF_RECORD_SIZE;
    uint8_t *directory = plan_allocate(plan, size, 1, report);
    struct placement placement;
    if (!directory || (plan->header && !adjust(plan, (struct span){directory, size}, report)) ||
        !place_all(plan, (struct span){directory, size}, &placement, report))
        return false;
    web_fill_header(plan, &placement.splices, directory, WOFF_HEADER_SIZE);
    fill_records(plan->faces, directory + WOFF_HEADER_SIZE);
    return web_check_new_size(plan, placement.splices.new_size, report) &&
           plan_deliver(plan, &placement.splices, sink, report);
}

const struct container_format woff_format = {
    .open = open_woff, .load = load_table, .sum = woff_sum, .write = woff_write};
