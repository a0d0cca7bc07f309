#include "container/sfnt.h"

#include <stdlib.h>

/* A face or a record, to be sorted by where it points. */
struct pointer {
    uint64_t place;
    uint32_t tag;
    size_t face;
    struct container_table *record;
};

static int compare_targets(const struct pointer *a, const struct pointer *b)
{
    return a->place != b->place ? order_of(a->place, b->place) : order_of(a->tag, b->tag);
}

static int compare_pointers(const void *left, const void *right)
{
    const struct pointer *a = left;
    const struct pointer *b = right;
    int order = compare_targets(a, b);
    return order ? order : order_of(a->face, b->face);
}

/* As in FreeType, a directory that the file cuts short gives the records that are there. */
static bool read_directory(struct container *container, size_t face, struct buffer *scratch,
                           struct report *report)
{
    struct stored_directory *directory = &container->directories[face];
    uint64_t start = directory->extent.offset + SFNT_HEADER_SIZE;
    directory->extent.name = "table directory";
    directory->extent.size = SFNT_HEADER_SIZE;
    if (start > container->size)
        return true;
    uint8_t header[SFNT_HEADER_SIZE];
    if (!source_read(container->source, directory->extent.offset, header, sizeof header, report))
        return false;
    container->faces[face].sfnt_version = load_u32(header);
    memcpy(directory->search_fields, header + 6, sizeof directory->search_fields);
    size_t count = load_u16(header + 4);
    directory->extent.size += count * SFNT_RECORD_SIZE;
    if (count > (container->size - start) / SFNT_RECORD_SIZE)
        count = (size_t)(container->size - start) / SFNT_RECORD_SIZE;

    struct container_table *records = container_add_records(container, face, count, report);
    if (!records)
        return false;
    buffer_truncate(scratch, 0);
    uint8_t *at = buffer_extend(scratch, count * SFNT_RECORD_SIZE);
    if (!at)
        return report_no_memory(report);
    if (!source_read(container->source, start, at, scratch->size, report))
        return false;
    for (size_t i = 0; i < count; i++, at += SFNT_RECORD_SIZE)
        records[i] = (struct container_table){.tag = load_u32(at),
                                              .checksum = load_u32(at + 4),
                                              .offset = load_u32(at + 8),
                                              .length = load_u32(at + 12)};
    return true;
}

/* Records with the same tag, offset and length are one table. */
static bool identify_tables(struct container *container, struct report *report)
{
    struct pointer *pointers = malloc((container->record_count + 1) * sizeof *pointers);
    if (!pointers)
        return report_no_memory(report);
    size_t count = 0;
    for (size_t face = 0; face < container->info.face_count; face++) {
        for (size_t i = 0; i < container->faces[face].table_count; i++) {
            struct container_table *record =
                (struct container_table *)&container->faces[face].tables[i];
            uint64_t place = (uint64_t)record->offset << 32 | record->length;
            pointers[count++] = (struct pointer){place, record->tag, face, record};
        }
    }
    qsort(pointers, count, sizeof *pointers, compare_pointers);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || compare_targets(&pointers[i - 1], &pointers[i]))
            container->table_count++;
        pointers[i].record->identity = container->table_count - 1;
    }
    container->tables =
        container_allocate(container, container->table_count, sizeof *container->tables, report);
    for (size_t i = 0; container->tables && i < count; i++) {
        const struct container_table *record = pointers[i].record;
        container->tables[record->identity] = (struct stored_table){
            .extent = {.offset = record->offset, .size = record->length, .tag = record->tag},
            .length = record->length};
    }
    free(pointers);
    return container->tables != NULL;
}

static bool place_directories(struct container *container, struct reader *offsets,
                              struct report *report)
{
    size_t count = container->info.face_count;
    struct pointer *pointers = malloc(count * sizeof *pointers);
    if (!pointers)
        return report_no_memory(report);
    for (size_t face = 0; face < count; face++)
        pointers[face] = (struct pointer){.place = read_u32(offsets), .face = face};
    qsort(pointers, count, sizeof *pointers, compare_pointers);
    for (size_t i = 0, first = 0; i < count; i++) {
        if (pointers[i].place != pointers[first].place)
            first = i;
        struct stored_directory *directory = &container->directories[pointers[i].face];
        directory->extent.offset = pointers[i].place;
        directory->first_face = pointers[first].face;
    }
    free(pointers);
    return true;
}

static bool read_collection_header(struct container *container, struct buffer *scratch,
                                   struct report *report)
{
    container->info.is_collection = true;
    container->collection_version = load_u32(container->header + 4);
    if (!container_add_faces(container, load_u32(container->header + 8), report))
        return false;
    bool may_be_signed = container->collection_version >> 16 == 2;
    size_t offsets_size = 4 * container->info.face_count;
    size_t size = offsets_size + (may_be_signed ? COLLECTION_SIGNATURE_FIELDS_SIZE : 0);
    uint8_t *bytes = buffer_extend(scratch, size);
    if (!bytes)
        return report_no_memory(report);
    struct reader header = reader_at(buffer_span(scratch), 0);
    if (!source_read(container->source, COLLECTION_HEADER_SIZE, bytes, size, report) ||
        !place_directories(container, &header, report))
        return false;

    /* Unused signature fields are not counted as header: some writers leave them out. */
    bool is_signed = read_u32(&header) == SIGNATURE_TABLE;
    container->blocks[BLOCK_COLLECTION_HEADER] =
        (struct extent){.size = COLLECTION_HEADER_SIZE + (is_signed ? size : offsets_size),
                        .name = "collection header"};
    if (is_signed) {
        struct extent *signature = &container->blocks[BLOCK_SIGNATURE];
        signature->name = "signature";
        signature->size = read_u32(&header);
        signature->offset = read_u32(&header);
    }
    return true;
}

static bool open_sfnt(struct container *container, struct report *report)
{
    struct buffer scratch = {0};
    bool read = load_u32(container->header) == COLLECTION_FLAVOR
                    ? read_collection_header(container, &scratch, report)
                    : container_add_faces(container, 1, report);
    for (size_t face = 0; read && face < container->info.face_count; face++)
        read = read_directory(container, face, &scratch, report);
    buffer_free(&scratch);
    return read && identify_tables(container, report);
}

const struct container_format sfnt_format = {
    .open = open_sfnt, .load = container_load_plain, .sum = sfnt_sum, .write = sfnt_write};
