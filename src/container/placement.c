#include "container/placement.h"

#include "container/extents.h"
#include "container/web.h"

/* Before the blocks that follow the last table, or else at the very end. */
static uint64_t find_append_offset(const struct container *container)
{
    uint64_t last_start = 0;
    for (size_t i = 0; i < container->table_count; i++) {
        const struct extent *table = &container->tables[i].extent;
        if (table->size && table->offset < container->size && table->offset > last_start)
            last_start = table->offset;
    }
    uint64_t offset = container->size;
    for (size_t i = BLOCK_SIGNATURE; i < BLOCK_COUNT; i++) {
        const struct extent *block = &container->blocks[i];
        if (block->size && !block->overlaps && block->offset > last_start && block->offset < offset)
            offset = block->offset;
    }
    return offset;
}

struct placement placement_start(struct plan *plan)
{
    return (struct placement){.plan = plan,
                              .splices = {.source = plan->container->source, .arena = &plan->arena},
                              .append_offset = find_append_offset(plan->container)};
}

bool placement_replace(struct placement *placement, const struct extent *extent,
                       struct splice splice, struct report *report)
{
    uint64_t end = extent_end(extent);
    splice.offset = extent->offset;
    splice.removed = extent->size;
    if (splice.bytes.size != extent->size) {
        splice.removed += extent->gap < 4 ? extent->gap : pad4(end) - end;
        bool is_last = splice.offset + splice.removed == placement->plan->container->size;
        uint64_t room = is_last ? 0 : splice.removed;
        splice.padding = (uint8_t)((room - splice.bytes.size) % 4);
    }
    return splice_add(&placement->splices, splice, report);
}

bool placement_append(struct placement *placement, struct splice splice, struct report *report)
{
    splice.offset = placement->append_offset;
    splice.is_aligned = true;
    splice.padding = (uint8_t)(pad4(splice.bytes.size) - splice.bytes.size);
    return splice_add(&placement->splices, splice, report);
}

bool placement_remove(struct placement *placement, const struct extent *extent,
                      struct report *report)
{
    uint64_t file_size = placement->plan->container->size;
    if (!extent->size || extent->offset >= file_size || extent->overlaps)
        return true;
    struct extent present = *extent;
    if (extent_end(extent) > file_size)
        present.size = file_size - extent->offset;
    return placement_replace(placement, &present, (struct splice){0}, report);
}

static bool place_table(struct placement *placement, struct planned_table *table,
                        struct report *report)
{
    struct splice splice = {.bytes = table->encoded,
                            .is_late = table == placement->plan->header,
                            .placed = &table->offset};
    if (!table->stored)
        return placement_append(placement, splice, report);
    if (!table->users)
        return placement_remove(placement, &table->stored->extent, report);
    return !table->encoded.data ||
           placement_replace(placement, &table->stored->extent, splice, report);
}

bool placement_finish(struct placement *placement, struct report *report)
{
    struct plan *plan = placement->plan;
    for (size_t i = 0; i < plan->table_count; i++)
        if (!place_table(placement, &plan->tables[i], report))
            return false;
    if (!web_metadata_place(plan, &placement->splices, report) ||
        !splice_settle(&placement->splices, report))
        return false;
    for (size_t i = 0; i < plan->table_count; i++) {
        struct planned_table *table = &plan->tables[i];
        if (table->stored && !table->encoded.data)
            table->offset = splice_moved(&placement->splices, table->stored->extent.offset);
    }
    return true;
}
