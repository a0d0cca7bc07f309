/* Where the bytes of a text are after an edit. */
#ifndef OTMETA_BROTLI_POSITION_MAP_H
#define OTMETA_BROTLI_POSITION_MAP_H

#include "brotli/format.h"
#include "brotli/text_edit.h"

/* Bytes that are the same in both texts. */
struct anchor {
    uint32_t old_start;
    uint32_t new_start;
    uint32_t size;
};

/* The anchors rise in both texts and never overlap. The first starts at 0 in both, and the last
 * is an empty one at the end of both. */
struct position_map {
    struct anchor *anchors;
    size_t count;
};

/* False where memory ran out. */
bool position_map_make(struct position_map *map, const struct text_edit *edit);
void position_map_free(struct position_map *map);

/* The last anchor that starts at or before a position of the old text. */
const struct anchor *position_map_anchor(const struct position_map *map, uint32_t old_position);
/* Exact within an anchor, and elsewhere a guess. It never falls as `old_position` rises. */
uint32_t position_map_apply(const struct position_map *map, uint32_t old_position);

/* How many of the bytes that start at `a` and `b` are equal, up to `most`. */
static inline uint32_t common_start(const uint8_t *a, const uint8_t *b, uint32_t most)
{
    uint32_t count = 0;
    while (most - count >= 8 && load_le64(a + count) == load_le64(b + count))
        count += 8;
    while (count < most && a[count] == b[count])
        count++;
    return count;
}

/* Likewise for the bytes that end there. */
static inline uint32_t common_end(const uint8_t *a, const uint8_t *b, uint32_t most)
{
    uint32_t count = 0;
    while (most - count >= 8 && load_le64(a - count - 8) == load_le64(b - count - 8))
        count += 8;
    while (count < most && *(a - count - 1) == *(b - count - 1))
        count++;
    return count;
}

static inline uint32_t hash_to_bits(uint64_t value, unsigned bits)
{
    return (uint32_t)(value * UINT64_C(0x9E3779B97F4A7C15) >> (64 - bits));
}

#endif
