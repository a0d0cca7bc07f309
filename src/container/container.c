#include "container/stored.h"

#include "base/font_limits.h"
#include "base/text.h"
#include "container/extents.h"
#include "container/faults.h"
#include "container/woff2.h"

#include <stdlib.h>

enum {
    SMALLEST_READ = 512
};

void *container_allocate(struct container *container, size_t count, size_t item_size,
                         struct report *report)
{
    void *items = arena_alloc(&container->arena, count, item_size);
    if (!items)
        report_no_memory(report);
    return items;
}

bool container_add_faces(struct container *container, size_t count, struct report *report)
{
    if (count == 0)
        return report_error(report, "damaged-font",
                            "the collection has no faces; get a sound copy of it");
    if (count > LIMIT_FACES)
        return report_error(report, "limit-exceeded",
                            "the collection claims %zu faces, more than the limit of %d", count,
                            LIMIT_FACES);
    container->faces = container_allocate(container, count, sizeof *container->faces, report);
    if (!container->faces)
        return false;
    container->info.faces = container->faces;
    container->info.face_count = count;
    container->directories =
        container_allocate(container, count, sizeof *container->directories, report);
    return container->directories != NULL;
}

bool container_check_table_count(size_t count, struct report *report)
{
    return count <= LIMIT_TABLES ||
           report_error(report, "limit-exceeded",
                        "the font claims %zu tables, more than the limit of %d", count,
                        LIMIT_TABLES);
}

struct container_table *container_add_records(struct container *container, size_t face,
                                              size_t count, struct report *report)
{
    if (!container_check_table_count(count, report))
        return NULL;
    container->record_count += count;
    if (container->record_count > LIMIT_RECORDS) {
        report_error(report, "limit-exceeded",
                     "the faces list more tables in all than the limit of %d", LIMIT_RECORDS);
        return NULL;
    }
    struct container_table *records = container_allocate(container, count, sizeof *records, report);
    container->faces[face].tables = records;
    container->faces[face].table_count = count;
    return records;
}

static bool read_directories(struct container *container, struct report *report)
{
    static const struct container_format *const formats[] = {[CONTAINER_SFNT] = &sfnt_format,
                                                             [CONTAINER_WOFF] = &woff_format,
                                                             [CONTAINER_WOFF2] = &woff2_format};
    size_t size = sizeof container->header;
    if (container->size < size)
        size = (size_t)container->size;
    if (!identify_container(container->source, &container->info.kind, report) ||
        !source_read(container->source, 0, container->header, size, report))
        return false;
    container->format = formats[container->info.kind];
    if (!container->format->open(container, report))
        return false;
    return container->record_count > 0 ||
           report_error(report, "damaged-font",
                        "the file begins like a font but holds no tables; get a sound copy of it");
}

bool container_open(struct container **container, struct source *source, struct report *report)
{
    *container = calloc(1, sizeof **container);
    if (!*container)
        return report_no_memory(report);
    (*container)->source = source;
    (*container)->size = source_size(source);
    if (read_directories(*container, report))
        return true;
    container_close(*container);
    *container = NULL;
    return false;
}

void container_close(struct container *container)
{
    if (!container)
        return;
    woff2_stream_close(container->stream);
    buffer_free(&container->fresh.text);
    buffer_free(&container->fresh.packed);
    arena_free(&container->arena);
    free(container);
}

const struct container_info *container_info(const struct container *container)
{
    return &container->info;
}

const struct container_table *container_find(const struct container *container, size_t face,
                                             uint32_t tag)
{
    /* Of two with one tag, FreeType takes the first that has any bytes and lies in the file. */
    const struct container_face *listed = &container->faces[face];
    const struct container_table *found = NULL;
    for (size_t i = 0; i < listed->table_count; i++) {
        const struct container_table *table = &listed->tables[i];
        if (table->tag != tag)
            continue;
        if (table->length && table_is_in_file(container, &container->tables[table->identity]))
            return table;
        found = found ? found : table;
    }
    return found;
}

enum decoding container_load_plain(struct container *container, struct stored_table *table,
                                   size_t size, struct report *report)
{
    if (table->extent.offset + size > container->size)
        return DECODING_BROKEN;
    uint8_t *bytes = container_allocate(container, size, 1, report);
    if (!bytes || !source_read(container->source, table->extent.offset, bytes, size, report))
        return DECODING_FAILED;
    table->bytes = (struct span){bytes, size};
    return DECODED;
}

enum decoding container_keep(struct container *container, struct stored_table *table,
                             struct span bytes, struct report *report)
{
    const uint8_t *copy = arena_copy(&container->arena, bytes);
    if (!copy) {
        report_no_memory(report);
        return DECODING_FAILED;
    }
    table->bytes = (struct span){copy, bytes.size};
    return DECODED;
}

/* Tables that overlap could otherwise make a small file fill any amount of memory. */
static bool may_hold(struct container *container, uint64_t size, struct report *report)
{
    container->bytes_held += size;
    return container->info.kind != CONTAINER_SFNT ||
           container->bytes_held <= 4 * container->size + MEBIBYTE ||
           report_error(report, "damaged-font",
                        "the tables overlap, and add up to several times the size of the file; "
                        "get a sound copy of it");
}

enum decoding container_load(struct container *container, struct stored_table *table, size_t wanted,
                             struct report *report)
{
    size_t whole =
        container->info.kind == CONTAINER_WOFF2 ? (size_t)table->extent.size : table->length;
    size_t size = wanted < whole ? wanted : whole;
    if (size <= table->bytes.size) {
        if (!table->bytes.data)
            table->bytes = span_of_string("");
        return DECODED;
    }
    if (table_is_in_file(container, table)) {
        /* Doubling keeps a series of ever longer reads linear. */
        size_t ahead = table->bytes.size ? 2 * table->bytes.size : SMALLEST_READ;
        if (size < ahead)
            size = ahead < whole ? ahead : whole;
    } else if (container->info.kind == CONTAINER_SFNT &&
               table->extent.offset + size > container->size) {
        return DECODING_BROKEN;
    }
    if (!may_hold(container, size, report))
        return DECODING_FAILED;
    return container->format->load(container, table, size, report);
}

bool container_report_broken(const struct container *container, const struct stored_table *table,
                             struct report *report)
{
    const struct extent *extent =
        container->info.kind == CONTAINER_WOFF2 ? &container->blocks[BLOCK_STREAM] : &table->extent;
    if (!extent_is_in_file(container, extent))
        extent_report_past_end(container, extent, SEVERITY_ERROR, report);
    else
        report_error(report, "broken-stream",
                     "the compressed data at offset %llu is damaged, so table '%s' cannot be read; "
                     "get a sound copy of the font",
                     (unsigned long long)extent->offset, tag_text(table->extent.tag).text);
    return false;
}

bool container_read(struct container *container, const struct container_table *table, size_t wanted,
                    struct span *bytes, struct report *report)
{
    struct stored_table *stored = &container->tables[table->identity];
    enum decoding result = container_load(container, stored, wanted, report);
    if (result == DECODING_BROKEN)
        return container_report_broken(container, stored, report);
    *bytes = stored->bytes;
    return result == DECODED;
}

bool container_copy(struct container *container, const struct container_table *table,
                    struct buffer *out, struct report *report)
{
    const struct stored_table *stored = &container->tables[table->identity];
    if (container->info.kind == CONTAINER_SFNT && table_is_in_file(container, stored)) {
        uint8_t *room = buffer_extend(out, table->length);
        return room ? source_read(container->source, table->offset, room, table->length, report)
                    : report_no_memory(report);
    }
    struct span bytes;
    if (!container_read(container, table, SIZE_MAX, &bytes, report))
        return false;
    buffer_append_span(out, bytes);
    return !out->failed || report_no_memory(report);
}

struct place container_enter_face(const struct container *container, size_t face,
                                  struct report *report)
{
    if (!report)
        return (struct place){0};
    struct place before = report->place;
    report->place.in_face = container->info.is_collection;
    report->place.face = face;
    return before;
}

void store_search_fields(uint8_t *at, size_t table_count)
{
    uint16_t selector = 0;
    while (table_count >> (selector + 1))
        selector++;
    size_t range = table_count ? (size_t)SFNT_RECORD_SIZE << selector : 0;
    store_u16(at, (uint16_t)range);
    store_u16(at + 2, selector);
    store_u16(at + 4, (uint16_t)(table_count * SFNT_RECORD_SIZE - range));
}
