#include "measure/feed.h"

#include "base/font_limits.h"
#include "container/unwrap.h"

#include <stdlib.h>

enum {
    LARGEST_HELD_WHOLE = 8 * MEBIBYTE,
    BLOCK_SIZE = 16384
};

bool feed_open(struct feed *feed, struct face *face, struct report *report)
{
    struct font *font = face_font(face);
    *feed = (struct feed){.source = font_source(font)};
    if (container_info(font_container(font))->kind != CONTAINER_SFNT) {
        bool ok = container_unwrap(font_container(font), face_index(face), &feed->whole, report);
        feed->size = feed->whole.size;
        return ok;
    }
    feed->size = source_size(feed->source);
    feed->face = face_index(face);
    /* A collection is opened once for each face, which needs little of it. */
    if (feed->size > LARGEST_HELD_WHOLE / font_face_count(font)) {
        feed->blocks = malloc((size_t)FEED_BLOCKS * BLOCK_SIZE);
        return feed->blocks || report_no_memory(report);
    }
    uint8_t *bytes = buffer_extend(&feed->whole, (size_t)feed->size);
    return bytes ? source_read(feed->source, 0, bytes, feed->whole.size, report)
                 : report_no_memory(report);
}

void feed_close(struct feed *feed)
{
    buffer_free(&feed->whole);
    free(feed->blocks);
}

/* NULL where the file cannot be read. */
static const uint8_t *need_block(struct feed *feed, uint64_t number)
{
    size_t slot = number % FEED_BLOCKS;
    uint8_t *block = feed->blocks + slot * BLOCK_SIZE;
    uint64_t start = number * BLOCK_SIZE;
    uint64_t end = feed->size - start < BLOCK_SIZE ? feed->size : start + BLOCK_SIZE;
    if (feed->block_ends[slot] != end) {
        bool is_read = source_read(feed->source, start, block, (size_t)(end - start), NULL);
        feed->block_ends[slot] = is_read ? end : 0;
    }
    return feed->block_ends[slot] ? block : NULL;
}

bool feed_read(struct feed *feed, uint64_t offset, uint8_t *into, size_t size)
{
    if (size >= BLOCK_SIZE)
        return source_read(feed->source, offset, into, size, NULL);
    while (size) {
        const uint8_t *block = need_block(feed, offset / BLOCK_SIZE);
        if (!block)
            return false;
        size_t start = offset % BLOCK_SIZE;
        size_t part = size < BLOCK_SIZE - start ? size : BLOCK_SIZE - start;
        memcpy(into, block + start, part);
        into += part;
        offset += part;
        size -= part;
    }
    return true;
}
