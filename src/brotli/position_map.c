#include "brotli/position_map.h"

#include <stdlib.h>

enum {
    /* Every run of this length holds one of the 8-byte samples that are indexed. */
    SHORTEST_ANCHOR = 16,
    SAMPLE_SIZE = 8,
    MOST_INDEX_BITS = 20,
    /* Each level of the search may read the whole part once. */
    DEEPEST_SEARCH = 32
};

struct map_maker {
    const uint8_t *old_text;
    const uint8_t *new_text;
    struct buffer anchors;
    struct buffer index;
};

static void add_anchor(struct map_maker *maker, struct anchor anchor)
{
    if (maker->anchors.size) {
        struct anchor *last = (struct anchor *)(maker->anchors.data + maker->anchors.size) - 1;
        if (last->old_start + last->size == anchor.old_start &&
            last->new_start + last->size == anchor.new_start) {
            last->size += anchor.size;
            return;
        }
    }
    buffer_append(&maker->anchors, &anchor, sizeof anchor);
}

static uint32_t shorter_side(struct text_part part)
{
    return min_u32(part.old_end - part.old_start, part.new_end - part.new_start);
}

/* For each hash, the first sample of the old part that has it, or else the part's start. */
static const uint32_t *index_samples(struct map_maker *maker, struct text_part part, unsigned bits)
{
    buffer_truncate(&maker->index, 0);
    buffer_append_repeated(&maker->index, 0, sizeof(uint32_t) << bits);
    if (maker->index.failed)
        return NULL;
    uint32_t *offsets = (uint32_t *)maker->index.data;
    for (uint32_t samples = (part.old_end - part.old_start) / SAMPLE_SIZE; samples--;) {
        uint32_t offset = samples * SAMPLE_SIZE;
        offsets[hash_to_bits(load_le64(maker->old_text + part.old_start + offset), bits)] = offset;
    }
    return offsets;
}

static struct anchor longest_common_run(struct map_maker *maker, struct text_part part)
{
    struct anchor best = {0};
    unsigned bits = min_u32(floor_log2(part.old_end - part.old_start), MOST_INDEX_BITS);
    const uint32_t *offsets = index_samples(maker, part, bits);
    uint32_t searched = part.new_start;
    for (uint32_t at = part.new_start; offsets && at + SAMPLE_SIZE <= part.new_end;) {
        const uint8_t *new_bytes = maker->new_text + at;
        uint32_t offset = offsets[hash_to_bits(load_le64(new_bytes), bits)];
        uint32_t old_at = part.old_start + offset;
        const uint8_t *old_bytes = maker->old_text + old_at;
        uint32_t after =
            common_start(old_bytes, new_bytes, min_u32(part.old_end - old_at, part.new_end - at));
        uint32_t before = after < SAMPLE_SIZE
                              ? 0
                              : common_end(old_bytes, new_bytes, min_u32(offset, at - searched));
        if (before + after < SHORTEST_ANCHOR) {
            at++;
            continue;
        }
        if (before + after > best.size)
            best = (struct anchor){old_at - before, at - before, before + after};
        searched = at += after;
    }
    return best;
}

static void anchor_part(struct map_maker *maker, struct text_part part, unsigned depth)
{
    uint32_t head = common_start(maker->old_text + part.old_start, maker->new_text + part.new_start,
                                 shorter_side(part));
    add_anchor(maker, (struct anchor){part.old_start, part.new_start, head});
    part.old_start += head;
    part.new_start += head;
    uint32_t tail = common_end(maker->old_text + part.old_end, maker->new_text + part.new_end,
                               shorter_side(part));
    part.old_end -= tail;
    part.new_end -= tail;

    struct anchor run = {0};
    if (depth < DEEPEST_SEARCH && shorter_side(part) >= SHORTEST_ANCHOR)
        run = longest_common_run(maker, part);
    if (run.size) {
        anchor_part(
            maker, (struct text_part){part.old_start, run.old_start, part.new_start, run.new_start},
            depth + 1);
        /* The run is the common start of what is left. */
        anchor_part(maker,
                    (struct text_part){run.old_start, part.old_end, run.new_start, part.new_end},
                    depth + 1);
    }
    add_anchor(maker, (struct anchor){part.old_end, part.new_end, tail});
}

bool position_map_make(struct position_map *map, const struct text_edit *edit)
{
    struct map_maker maker = {.old_text = edit->old_text.data, .new_text = edit->new_text.data};
    add_anchor(&maker, (struct anchor){0});
    for (size_t i = 0; i < edit->part_count; i++)
        anchor_part(&maker, edit->parts[i], 0);
    struct anchor end = {(uint32_t)edit->old_text.size, (uint32_t)edit->new_text.size, 0};
    buffer_append(&maker.anchors, &end, sizeof end);
    maker.anchors.failed |= maker.index.failed;
    buffer_free(&maker.index);
    map->count = maker.anchors.size / sizeof *map->anchors;
    map->anchors = buffer_release(&maker.anchors);
    return map->anchors != NULL;
}

void position_map_free(struct position_map *map)
{
    free(map->anchors);
}

const struct anchor *position_map_anchor(const struct position_map *map, uint32_t old_position)
{
    const struct anchor *anchor = map->anchors;
    for (size_t count = map->count; count > 1; count -= count / 2)
        if (anchor[count / 2].old_start <= old_position)
            anchor += count / 2;
    return anchor;
}

uint32_t position_map_apply(const struct position_map *map, uint32_t old_position)
{
    const struct anchor *anchor = position_map_anchor(map, old_position);
    if (anchor == &map->anchors[map->count - 1])
        return anchor->new_start;
    return min_u32(anchor->new_start + (old_position - anchor->old_start), anchor[1].new_start);
}
