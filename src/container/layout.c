#include "container/layout.h"

#include "container/extents.h"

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

struct layout layout_start(struct plan *plan)
{
    return (struct layout){.plan = plan,
                           .splices = {.source = plan->container->source, .arena = &plan->arena},
                           .append_offset = find_append_offset(plan->container)};
}

bool layout_replace(struct layout *layout, const struct extent *extent, struct splice splice,
                    struct report *report)
{
    uint64_t end = extent_end(extent);
    splice.offset = extent->offset;
    splice.removed = extent->size;
    if (splice.bytes.size != extent->size) {
        splice.removed += extent->gap < 4 ? extent->gap : pad4(end) - end;
        bool is_last = splice.offset + splice.removed == layout->plan->container->size;
        uint64_t room = is_last ? 0 : splice.removed;
        splice.padding = (uint8_t)((room - splice.bytes.size) % 4);
    }
    return splice_add(&layout->splices, splice, report);
}

bool layout_append(struct layout *layout, struct splice splice, struct report *report)
{
    splice.offset = layout->append_offset;
    splice.is_aligned = true;
    splice.padding = (uint8_t)(pad4(splice.bytes.size) - splice.bytes.size);
    return splice_add(&layout->splices, splice, report);
}

bool layout_remove(struct layout *layout, const struct extent *extent, struct report *report)
{
    uint64_t file_size = layout->plan->container->size;
    if (!extent->size || extent->offset >= file_size || extent->overlaps)
        return true;
    struct extent present = *extent;
    if (extent_end(extent) > file_size)
        present.size = file_size - extent->offset;
    return layout_replace(layout, &present, (struct splice){0}, report);
}

static bool place_table(struct layout *layout, struct planned_table *table, struct report *report)
{
    struct splice splice = {.bytes = table->encoded,
                            .is_late = table == layout->plan->header,
                            .placed = &table->offset};
    if (!table->stored)
        return layout_append(layout, splice, report);
    if (!table->users)
        return layout_remove(layout, &table->stored->extent, report);
    return !table->encoded.data || layout_replace(layout, &table->stored->extent, splice, report);
}

bool layout_finish(struct layout *layout, struct report *report)
{
    struct plan *plan = layout->plan;
    for (size_t i = 0; i < plan->table_count; i++)
        if (!place_table(layout, &plan->tables[i], report))
            return false;
    if (!splice_settle(&layout->splices, report))
        return false;
    for (size_t i = 0; i < plan->table_count; i++) {
        struct planned_table *table = &plan->tables[i];
        if (table->stored && !table->encoded.data)
            table->offset = splice_moved(&layout->splices, table->stored->extent.offset);
    }
    return true;
}
