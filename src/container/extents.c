#include "container/extents.h"

#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>

bool extent_is_in_file(const struct container *container, const struct extent *extent)
{
    return extent->size == 0 || extent_end(extent) <= container->size;
}

bool table_is_in_file(const struct container *container, const struct stored_table *table)
{
    return container->info.kind == CONTAINER_WOFF2 || extent_is_in_file(container, &table->extent);
}

bool extent_is_cut(const struct container *container, const struct extent *extent)
{
    return !extent_is_in_file(container, extent) && extent->offset <= pad4(container->size);
}

struct extent_list {
    struct listed_extent {
        struct extent *extent;
        size_t sequence;
    } * items;
    size_t count;
    uint64_t file_size;
};

static void include(struct extent_list *list, struct extent *extent)
{
    if (extent->size && extent->offset < list->file_size) {
        list->items[list->count] = (struct listed_extent){extent, list->count};
        list->count++;
    }
}

static int compare_offsets(const void *left, const void *right)
{
    const struct listed_extent *a = left;
    const struct listed_extent *b = right;
    int order = order_of(a->extent->offset, b->extent->offset);
    return order ? order : order_of(a->sequence, b->sequence);
}

static void sweep(const struct extent_list *list)
{
    struct extent *furthest = NULL;
    for (size_t i = 0; i < list->count; i++) {
        struct extent *extent = list->items[i].extent;
        if (furthest && extent->offset < extent_end(furthest)) {
            extent->overlaps = furthest;
            if (!furthest->overlaps)
                furthest->overlaps = extent;
        }
        if (!furthest || extent_end(extent) > extent_end(furthest))
            furthest = extent;
        uint64_t next = i + 1 < list->count ? list->items[i + 1].extent->offset : list->file_size;
        extent->gap = next > extent_end(extent) ? next - extent_end(extent) : 0;
    }
}

bool extents_find_neighbours(struct container *container, struct report *report)
{
    if (container->knows_neighbours)
        return true;
    size_t most = BLOCK_COUNT + container->info.face_count + container->table_count;
    struct extent_list list = {malloc(most * sizeof *list.items), 0, container->size};
    if (!list.items)
        return report_no_memory(report);
    for (size_t i = 0; i < BLOCK_COUNT; i++)
        include(&list, &container->blocks[i]);
    for (size_t i = 0; i < container->info.face_count; i++)
        if (container->directories[i].first_face == i)
            include(&list, &container->directories[i].extent);
    for (size_t i = 0; container->info.kind != CONTAINER_WOFF2 && i < container->table_count; i++)
        include(&list, &container->tables[i].extent);
    qsort(list.items, list.count, sizeof *list.items, compare_offsets);
    sweep(&list);
    free(list.items);
    container->knows_neighbours = true;
    return true;
}

struct extent_text extent_text(const struct extent *extent)
{
    struct extent_text result;
    unsigned long long offset = extent->offset;
    if (extent->name)
        snprintf(result.text, sizeof result.text, "the %s at offset %llu", extent->name, offset);
    else
        snprintf(result.text, sizeof result.text, "table '%s' at offset %llu",
                 tag_text(extent->tag).text, offset);
    return result;
}

void extent_report_past_end(const struct container *container, const struct extent *extent,
                            enum severity severity, struct report *report)
{
    unsigned long long file_size = container->size;
    if (extent_is_cut(container, extent))
        report_add(report, severity, "truncated-font",
                   "%s needs %llu bytes, but the file is truncated: it ends at %llu; get a whole "
                   "copy of it",
                   extent_text(extent).text, (unsigned long long)extent->size, file_size);
    else
        report_add(report, severity, "table-past-end",
                   "%s lies past the end of the file, which has %llu bytes; get a sound copy of it",
                   extent_text(extent).text, file_size);
}

void extent_report_overlap(const struct extent *extent, const struct extent *other,
                           enum severity severity, struct report *report)
{
    report_add(report, severity, "overlapping-tables",
               "%s overlaps %s, so changing one would damage the other; rebuild the font",
               extent_text(extent).text, extent_text(other).text);
}
