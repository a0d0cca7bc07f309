#include "measure/feed.h"

#include "base/font_limits.h"
#include "container/container.h"
#include "measure/facts.h"

#include <stdlib.h>

enum {
    LARGEST_HELD_WHOLE = 8 * MEBIBYTE,
    BLOCK_SIZE = 16384,
    HEADER_SIZE = 12, /* of a font, and of a collection */
    RECORD_SIZE = 16
};

static bool fetch(struct feed *feed, struct face *face, struct report *report)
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

/* Spoils the tags of the hidden tables, in bytes that come from `start`. */
static void hide_tags(const struct feed *feed, uint8_t *bytes, uint64_t start, uint64_t end)
{
    for (size_t i = 0; i < feed->hidden_count; i++)
        if (feed->hidden[i] >= start && feed->hidden[i] < end)
            bytes[feed->hidden[i] - start] = '~';
}

/* 0 past the end. */
static uint32_t word_at(struct feed *feed, uint64_t offset)
{
    uint8_t word[4];
    return offset + sizeof word <= feed->size && feed_read(feed, offset, word, sizeof word)
               ? load_u32(word)
               : 0;
}

static void hide_colour_bitmaps(struct feed *feed)
{
    bool is_collection = word_at(feed, 0) == FLAVOR_COLLECTION;
    uint64_t directory = is_collection ? word_at(feed, HEADER_SIZE + 4 * feed->face) : 0;
    uint64_t record = directory + HEADER_SIZE;
    for (size_t left = word_at(feed, directory + 4) >> 16; left; left--, record += RECORD_SIZE) {
        uint32_t tag = word_at(feed, record);
        if ((tag == TAG_SBIX || tag == TAG_CBLC || tag == TAG_CBDT) &&
            feed->hidden_count < FEED_MOST_HIDDEN)
            feed->hidden[feed->hidden_count++] = record;
    }
    hide_tags(feed, feed->whole.data, 0, feed->whole.size);
    memset(feed->block_ends, 0, sizeof feed->block_ends);
}

bool feed_open(struct feed *feed, struct face *face, bool hides_colour_bitmaps,
               struct report *report)
{
    if (!fetch(feed, face, report))
        return false;
    if (hides_colour_bitmaps && face_has_colour_bitmaps(face_as_opened(face)))
        hide_colour_bitmaps(feed);
    return true;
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
        hide_tags(feed, block, start, end);
    }
    return feed->block_ends[slot] ? block : NULL;
}

bool feed_read(struct feed *feed, uint64_t offset, uint8_t *into, size_t size)
{
    if (!feed->blocks) {
        memcpy(into, feed->whole.data + offset, size);
        return true;
    }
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
