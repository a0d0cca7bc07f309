#include "container/sfnt.h"

#include "container/extents.h"
#include "container/layout.h"

struct new_directory {
    uint8_t *bytes; /* NULL where the face goes on using an earlier one's */
    size_t size;
    uint32_t offset;
};

struct sfnt_writer {
    struct plan *plan;
    struct layout layout;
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

bool sfnt_sum(struct plan *plan, struct report *report)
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
        return layout_append(&writer->layout, splice, report);
    splice.offset = old->extent.offset;
    splice.removed = old->extent.size;
    return splice_add(&writer->layout.splices, splice, report);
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
    if (face->count != old->table_count || plan->edits->repair_directory)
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
    return writer->collection_header && splice_add(&writer->layout.splices, splice, report) &&
           (!plan->edits->drop_signature ||
            layout_remove(&writer->layout, &blocks[BLOCK_SIGNATURE], report));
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
    if (signature->name && !writer->plan->edits->drop_signature) {
        store_u32(at, SIGNATURE_TABLE);
        store_u32(at + 4, (uint32_t)signature->size);
        store_u32(at + 8, splice_moved(&writer->layout.splices, signature->offset));
    }
}

static bool lay_out(struct sfnt_writer *writer, struct report *report)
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
    if (!layout_finish(&writer->layout, report))
        return false;
    if (writer->collection_header)
        fill_collection_header(writer);
    return true;
}

/* The directories are zeros while the file is summed. A file gets them patched in afterwards; a
 * pipe gets nothing until a second pass. */
bool sfnt_write(struct plan *plan, struct sink *sink, struct report *report)
{
    struct sfnt_writer writer = {.plan = plan, .layout = layout_start(plan)};
    const struct splice_list *splices = &writer.layout.splices;
    bool patches = sink_can_patch(sink);
    uint32_t file_sum;
    if (!lay_out(&writer, report) ||
        !stream_and_sum(plan, splices, patches ? sink : NULL, &file_sum, report))
        return false;
    for (size_t face = 0; face < plan->container->info.face_count; face++)
        if (writer.directories[face].bytes)
            fill_directory(&writer, face);
    if (plan->header) {
        file_sum += checksum_of((struct span){writer.directories->bytes, writer.directories->size});
        store_u32(plan->header_bytes + ADJUSTMENT_OFFSET, right_adjustment(plan->header, file_sum));
    }
    return patches ? splice_patch_late(splices, sink, report)
                   : splice_stream(splices, NULL, 0, sink, report);
}
