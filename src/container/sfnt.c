/* Uncompressed fonts and collections. */
#include "container/extents.h"
#include "container/faults.h"
#include "container/placement.h"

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
    bool is_signed = read_u32(&header) == TAG_DSIG;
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
    bool read = load_u32(container->header) == FLAVOR_COLLECTION
                    ? read_collection_header(container, &scratch, report)
                    : container_add_faces(container, 1, report);
    for (size_t face = 0; read && face < container->info.face_count; face++)
        read = read_directory(container, face, &scratch, report);
    buffer_free(&scratch);
    return read && identify_tables(container, report);
}

struct new_directory {
    uint8_t *bytes; /* NULL where the face goes on using an earlier one's */
    size_t size;
    uint32_t offset;
};

struct sfnt_writer {
    struct plan *plan;
    struct placement placement;
    struct new_directory *directories;
    uint8_t *collection_header;
};

static uint32_t rotate_left(uint32_t value, unsigned bits)
{
    return value << bits % 32 | value >> (32 - bits) % 32;
}

/* The value that makes the whole file add up. In an unaligned head its bytes straddle two words,
 * and so count rotated. */
static uint32_t right_adjustment(const struct planned_table *header, uint32_t file_sum)
{
    unsigned bits = header->offset % 4 * 8;
    uint32_t rest = file_sum - rotate_left(header->adjustment, 32 - bits);
    return rotate_left(FONT_CHECKSUM - rest, bits);
}

static bool can_sum(const struct plan *plan, const struct planned_table *table)
{
    return table->users && (table->bytes.data || table_is_in_file(plan->container, table->stored));
}

/* One pass over the new file gives every table's checksum and the file's. */
static bool stream_and_sum(struct plan *plan, const struct splice_list *splices, struct sink *sink,
                           uint32_t *file_sum, struct report *report)
{
    size_t most = 2 * plan->table_count + 1;
    struct running_sum *sums = plan_allocate(plan, most, sizeof *sums, report);
    struct sum_mark *marks = sums ? plan_allocate(plan, most, sizeof *marks, report) : NULL;
    if (!marks)
        return false;
    size_t count = 0;
    for (size_t i = 0; i < plan->table_count; i++) {
        const struct planned_table *table = &plan->tables[i];
        if (table->length && can_sum(plan, table)) {
            marks[count++] = (struct sum_mark){table->offset, &sums[2 * i]};
            marks[count++] = (struct sum_mark){table->offset + table->length, &sums[2 * i + 1]};
        }
    }
    marks[count++] = (struct sum_mark){splices->new_size, &sums[most - 1]};
    if (!splice_stream(splices, marks, count, sink, report))
        return false;
    for (size_t i = 0; i < plan->table_count; i++)
        if (can_sum(plan, &plan->tables[i]))
            planned_table_set_sum(&plan->tables[i],
                                  checksum_between(&sums[2 * i], &sums[2 * i + 1]));
    *file_sum = checksum_between(&(struct running_sum){0}, &sums[most - 1]);
    return true;
}

static bool sfnt_sum(struct plan *plan, struct report *report)
{
    struct splice_list none = {.source = plan->container->source};
    uint32_t file_sum;
    if (!splice_settle(&none, report) || !stream_and_sum(plan, &none, NULL, &file_sum, report))
        return false;
    if (plan->header)
        plan->right_adjustment = right_adjustment(plan->header, file_sum);
    return true;
}

static bool list_same_tables(const struct planned_face *a, const struct planned_face *b)
{
    if (a->count != b->count)
        return false;
    for (size_t i = 0; i < a->count; i++)
        if (a->records[i].table != b->records[i].table)
            return false;
    return true;
}

/* Faces may share a whole directory. One that comes to differ from the first gets its own. */
static bool place_directory(struct sfnt_writer *writer, size_t face, struct report *report)
{
    struct plan *plan = writer->plan;
    const struct stored_directory *old = &plan->container->directories[face];
    bool is_first = old->first_face == face;
    if (!is_first && list_same_tables(&plan->faces[old->first_face], &plan->faces[face]))
        return true;
    struct new_directory *directory = &writer->directories[face];
    directory->size = SFNT_HEADER_SIZE + plan->faces[face].count * SFNT_RECORD_SIZE;
    directory->bytes = plan_allocate(plan, directory->size, 1, report);
    if (!directory->bytes)
        return false;
    struct splice splice = {.bytes = {directory->bytes, directory->size},
                            .is_late = true,
                            .placed = &directory->offset};
    if (!is_first)
        return placement_append(&writer->placement, splice, report);
    splice.offset = old->extent.offset;
    splice.removed = old->extent.size;
    return splice_add(&writer->placement.splices, splice, report);
}

static void fill_directory(const struct sfnt_writer *writer, size_t index)
{
    const struct plan *plan = writer->plan;
    const struct planned_face *face = &plan->faces[index];
    const struct container_face *old = &plan->container->faces[index];
    const struct stored_directory *stored = &plan->container->directories[index];
    uint8_t *at = writer->directories[index].bytes;
    store_u32(at, old->sfnt_version);
    store_u16(at + 4, (uint16_t)face->count);
    if (face->count != old->table_count || plan->edits->file.repair_directory)
        store_search_fields(at + 6, face->count);
    else
        memcpy(at + 6, stored->search_fields, sizeof stored->search_fields);
    at += SFNT_HEADER_SIZE;
    for (size_t i = 0; i < face->count; i++, at += SFNT_RECORD_SIZE) {
        const struct planned_table *table = face->records[i].table;
        store_u32(at, table->tag);
        store_u32(at + 4, planned_record_checksum(&face->records[i]));
        store_u32(at + 8, table->offset);
        store_u32(at + 12, table->length);
    }
}

static bool place_collection_header(struct sfnt_writer *writer, struct report *report)
{
    struct plan *plan = writer->plan;
    const struct extent *blocks = plan->container->blocks;
    size_t size = (size_t)blocks[BLOCK_COLLECTION_HEADER].size;
    writer->collection_header = plan_allocate(plan, size, 1, report);
    struct splice splice = {.removed = size, .bytes = {writer->collection_header, size}};
    return writer->collection_header && splice_add(&writer->placement.splices, splice, report) &&
           (!plan->edits->file.drop_signature ||
            placement_remove(&writer->placement, &blocks[BLOCK_SIGNATURE], report));
}

static void fill_collection_header(const struct sfnt_writer *writer)
{
    const struct container *container = writer->plan->container;
    uint8_t *at = writer->collection_header;
    memcpy(at, container->header, COLLECTION_HEADER_SIZE);
    at += COLLECTION_HEADER_SIZE;
    for (size_t face = 0; face < container->info.face_count; face++, at += 4) {
        size_t owner =
            writer->directories[face].bytes ? face : container->directories[face].first_face;
        store_u32(at, writer->directories[owner].offset);
    }
    const struct extent *signature = &container->blocks[BLOCK_SIGNATURE];
    if (signature->name && !writer->plan->edits->file.drop_signature) {
        store_u32(at, TAG_DSIG);
        store_u32(at + 4, (uint32_t)signature->size);
        store_u32(at + 8, splice_moved(&writer->placement.splices, signature->offset));
    }
}

static bool place_all(struct sfnt_writer *writer, struct report *report)
{
    struct plan *plan = writer->plan;
    const struct container_info *info = &plan->container->info;
    writer->directories =
        plan_allocate(plan, info->face_count, sizeof *writer->directories, report);
    if (!writer->directories || (info->is_collection && !place_collection_header(writer, report)))
        return false;
    for (size_t face = 0; face < info->face_count; face++)
        if (!place_directory(writer, face, report))
            return false;
    for (size_t i = 0; i < plan->table_count; i++)
        plan->tables[i].encoded = plan->tables[i].bytes;
    if (!placement_finish(&writer->placement, report))
        return false;
    if (writer->collection_header)
        fill_collection_header(writer);
    return true;
}

/* The directories are zeros while the file is summed. A file gets them patched in afterwards; a
 * pipe gets nothing until a second pass. */
static bool sfnt_write(struct plan *plan, struct sink *sink, struct report *report)
{
    struct sfnt_writer writer = {.plan = plan, .placement = placement_start(plan)};
    const struct splice_list *splices = &writer.placement.splices;
    bool patches = sink && sink_can_patch(sink);
    uint32_t file_sum;
    if (!place_all(&writer, report) ||
        !stream_and_sum(plan, splices, patches ? sink : NULL, &file_sum, report) ||
        (sink && !checksums_find_stale(plan, report)))
        return false;
    for (size_t face = 0; face < plan->container->info.face_count; face++)
        if (writer.directories[face].bytes)
            fill_directory(&writer, face);
    if (plan->header) {
        file_sum += checksum_of((struct span){writer.directories->bytes, writer.directories->size});
        store_u32(plan->header_bytes + ADJUSTMENT_OFFSET, right_adjustment(plan->header, file_sum));
    }
    return patches ? splice_patch_late(splices, sink, report)
                   : plan_deliver(plan, splices, sink, report);
}

const struct container_format sfnt_format = {
    .open = open_sfnt, .load = container_load_plain, .sum = sfnt_sum, .write = sfnt_write};
