#include "container/web.h"

#include "base/font_limits.h"

static struct extent read_block(const uint8_t *at, const char *name)
{
    uint32_t offset = load_u32(at);
    return (struct extent){.offset = offset, .size = offset ? load_u32(at + 4) : 0, .name = name};
}

bool web_read_header(struct container *container, size_t header_size, struct report *report)
{
    if (!source_read(container->source, 0, container->header, header_size, report))
        return false;
    const uint8_t *tail = container->header + header_size - TAIL_SIZE;
    container->blocks[BLOCK_METADATA] = read_block(tail + TAIL_METADATA, "metadata block");
    container->blocks[BLOCK_PRIVATE] = read_block(tail + TAIL_PRIVATE, "private block");
    container->web_metadata_length = load_u32(tail + TAIL_METADATA_LENGTH);
    container->info.web_version = load_u32(tail);
    container->info.has_web_metadata = container->blocks[BLOCK_METADATA].size > 0;
    return true;
}

static uint64_t decoded_limit(uint64_t file_size)
{
    uint64_t limit = LIMIT_EXPANSION * file_size;
    return limit < FREE_EXPANSION_SIZE  ? FREE_EXPANSION_SIZE
           : limit > LIMIT_DECODED_SIZE ? LIMIT_DECODED_SIZE
                                        : limit;
}

static uint64_t decoded_size(const struct container *container, const struct stored_table *table)
{
    bool is_longer_in_stream =
        container->info.kind == CONTAINER_WOFF2 && table->extent.size > table->length;
    return is_longer_in_stream ? table->extent.size : table->length;
}

bool web_check_decoded_size(const struct container *container, struct report *report)
{
    uint64_t total = 0, limit = decoded_limit(container->size);
    for (size_t i = 0; i < container->table_count; i++)
        total += decoded_size(container, &container->tables[i]);
    return total <= limit ||
           report_error(report, "limit-exceeded",
                        "the tables claim %llu bytes when decompressed, more than the limit of "
                        "%llu MiB for a file of this size",
                        (unsigned long long)total, (unsigned long long)(limit / MEBIBYTE));
}

static uint64_t planned_size(const struct plan *plan)
{
    uint64_t total = 0;
    for (size_t i = 0; i < plan->table_count; i++) {
        const struct planned_table *table = &plan->tables[i];
        if (table->users)
            total +=
                table->is_edited ? table->length : decoded_size(plan->container, table->stored);
    }
    return total;
}

bool web_may_pass_limit(const struct plan *plan)
{
    return plan->container->info.kind != CONTAINER_SFNT && planned_size(plan) > decoded_limit(0);
}

bool web_check_new_size(const struct plan *plan, uint64_t file_size, struct report *report)
{
    uint64_t total = planned_size(plan), limit = decoded_limit(file_size);
    return total <= limit ||
           report_error(report, "limit-exceeded",
                        "otmeta could not open the result: its tables would have %llu bytes, more "
                        "than the limit of %llu MiB for a file of %llu bytes; edit the "
                        "uncompressed font",
                        (unsigned long long)total, (unsigned long long)(limit / MEBIBYTE),
                        (unsigned long long)file_size);
}

/* Of a plain font, without the records of its directories. */
static uint64_t size_of_headers(const struct container *container)
{
    uint64_t size = SFNT_HEADER_SIZE * container->info.face_count;
    if (container->info.is_collection)
        size += COLLECTION_HEADER_SIZE + 4 * container->info.face_count;
    if (container->collection_version >> 16 == 2)
        size += COLLECTION_SIGNATURE_FIELDS_SIZE;
    return size;
}

uint64_t web_sfnt_size(const struct plan *plan)
{
    uint64_t size = size_of_headers(plan->container);
    for (size_t face = 0; face < plan->container->info.face_count; face++)
        size += plan->faces[face].count * SFNT_RECORD_SIZE;
    for (size_t i = 0; i < plan->table_count; i++)
        size += plan->tables[i].users ? pad4(plan->tables[i].length) : 0;
    return size;
}

uint64_t web_stored_sfnt_size(const struct container *container)
{
    uint64_t size = size_of_headers(container) + container->record_count * SFNT_RECORD_SIZE;
    for (size_t i = 0; i < container->table_count; i++)
        size += pad4(container->tables[i].length);
    return size;
}

static void move_block(const struct splice_list *splices, const struct extent *block, uint8_t *at)
{
    if (block->offset)
        store_u32(at, splice_moved(splices, block->offset));
}

void web_fill_header(const struct plan *plan, const struct splice_list *splices, uint8_t *header,
                     size_t header_size)
{
    const struct container *container = plan->container;
    uint16_t table_count = 0;
    for (size_t i = 0; i < plan->table_count; i++)
        if (plan->tables[i].users)
            table_count++;
    memcpy(header, container->header, header_size);
    store_u32(header + WEB_LENGTH, (uint32_t)splices->new_size);
    store_u16(header + WEB_TABLE_COUNT, table_count);
    store_u32(header + WEB_SFNT_SIZE, (uint32_t)web_sfnt_size(plan));

    uint8_t *tail = header + header_size - TAIL_SIZE;
    if (plan->edits->file.sets_web_version)
        store_u32(tail, plan->edits->file.web_version);
    if (plan->metadata.is_new) {
        store_u32(tail + TAIL_METADATA, plan->metadata.packed.size ? plan->metadata.offset : 0);
        store_u32(tail + TAIL_METADATA_SIZE, (uint32_t)plan->metadata.packed.size);
        store_u32(tail + TAIL_METADATA_LENGTH, (uint32_t)plan->edits->file.web_metadata.size);
    } else {
        move_block(splices, &container->blocks[BLOCK_METADATA], tail + TAIL_METADATA);
    }
    move_block(splices, &container->blocks[BLOCK_PRIVATE], tail + TAIL_PRIVATE);
    if (!plan->edits->file.repair_web_header)
        return;
    store_u16(header + WEB_RESERVED, 0);
    if (!plan->metadata.is_new && !container->blocks[BLOCK_METADATA].size)
        memset(tail + TAIL_METADATA, 0, TAIL_PRIVATE - TAIL_METADATA);
    if (!container->blocks[BLOCK_PRIVATE].size)
        memset(tail + TAIL_PRIVATE, 0, TAIL_SIZE - TAIL_PRIVATE);
}
