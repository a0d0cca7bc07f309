#include "container/splice.h"

#include "base/font_limits.h"

#include <stdlib.h>

enum {
    /* Large enough that system calls do not count, small enough to stay in the processor's cache
     * from the read to the write. */
    BLOCK_SIZE = 128 * 1024,
    /* Below this, the first touch of a whole block's pages costs more than the calls it saves. */
    SMALL_FILE_SIZE = 16 * BLOCK_SIZE,
    /* The kernel copies much faster where a buffer starts on a page, as the file's own do. */
    PAGE_ALIGNMENT = 4096
};

static const uint8_t zeros[3] = {0};

bool splice_add(struct splice_list *list, struct splice splice, struct report *report)
{
    struct splice *items = arena_grow(list->arena, list->items, list->count, sizeof *items);
    if (!items)
        return report_no_memory(report);
    splice.sequence = list->count;
    list->items = items;
    list->items[list->count++] = splice;
    return true;
}

static int compare_splices(const void *left, const void *right)
{
    const struct splice *a = left;
    const struct splice *b = right;
    if (a->offset != b->offset)
        return order_of(a->offset, b->offset);
    return a->removed != b->removed ? order_of(a->removed, b->removed)
                                    : order_of(a->sequence, b->sequence);
}

static uint64_t old_end(const struct splice *splice)
{
    return splice->offset + splice->removed;
}

static uint64_t new_end(const struct splice *splice)
{
    return splice->new_offset + splice->bytes.size + splice->padding;
}

bool splice_settle(struct splice_list *list, struct report *report)
{
    if (list->count)
        qsort(list->items, list->count, sizeof *list->items, compare_splices);
    uint64_t old_position = 0;
    uint64_t position = 0;
    for (size_t i = 0; i < list->count; i++) {
        struct splice *splice = &list->items[i];
        position += splice->offset - old_position;
        splice->new_offset = splice->is_aligned ? pad4(position) : position;
        if (splice->placed)
            *splice->placed = (uint32_t)splice->new_offset;
        old_position = old_end(splice);
        position = new_end(splice);
    }
    list->new_size = position + source_size(list->source) - old_position;
    return list->new_size <= LIMIT_FILE_SIZE ||
           report_error(report, "limit-exceeded",
                        "the edit would make the file larger than the limit of %d MiB",
                        LIMIT_FILE_SIZE / MEBIBYTE);
}

uint32_t splice_moved(const struct splice_list *list, uint64_t offset)
{
    size_t low = 0;
    for (size_t high = list->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (list->items[middle].offset <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0)
        return (uint32_t)offset;
    const struct splice *before = &list->items[low - 1];
    if (offset >= old_end(before)) {
        uint64_t moved = new_end(before) + (offset - old_end(before));
        return moved < UINT32_MAX ? (uint32_t)moved : UINT32_MAX;
    }
    /* An empty table may point into another. */
    uint64_t within = before->new_offset + (offset - before->offset);
    return (uint32_t)(within < new_end(before) ? within : new_end(before));
}

struct stream {
    struct source *source;
    struct sink *sink;
    struct report *report;
    uint8_t *block;
    size_t capacity;
    size_t filled;
    uint64_t position; /* of the next byte to be put */
    struct running_sum sum;
    const struct sum_mark *marks; /* those that are still ahead */
    size_t mark_count;
};

static void sum_block(struct stream *stream)
{
    const uint8_t *at = stream->block;
    while (stream->mark_count) {
        uint64_t mark = stream->marks->position;
        uint64_t stop = mark < stream->position ? mark : stream->position;
        struct span part = {at, (size_t)(stop - stream->sum.position)};
        running_sum_add(&stream->sum, part);
        at += part.size;
        if (stop < mark)
            return;
        *stream->marks->sum = stream->sum;
        stream->marks++;
        stream->mark_count--;
    }
}

static bool flush(struct stream *stream)
{
    struct span block = {stream->block, stream->filled};
    sum_block(stream);
    stream->filled = 0;
    return !stream->sink || sink_write(stream->sink, block, stream->report);
}

/* Puts `size` bytes from `memory` at `offset`, or from the source where `memory` is NULL. */
static bool put(struct stream *stream, const uint8_t *memory, uint64_t offset, uint64_t size)
{
    while (size) {
        if (stream->filled == stream->capacity && !flush(stream))
            return false;
        uint8_t *into = stream->block + stream->filled;
        size_t room = stream->capacity - stream->filled;
        size_t count = size < room ? (size_t)size : room;
        if (memory)
            memcpy(into, memory + offset, count);
        else if (!source_read(stream->source, offset, into, count, stream->report))
            return false;
        stream->filled += count;
        stream->position += count;
        offset += count;
        size -= count;
    }
    return true;
}

static bool put_all(struct stream *stream, const struct splice_list *list)
{
    uint64_t copied = 0;
    for (size_t i = 0; i < list->count; i++) {
        const struct splice *splice = &list->items[i];
        if (!put(stream, NULL, copied, splice->offset - copied) ||
            !put(stream, zeros, 0, splice->new_offset - stream->position) ||
            !put(stream, splice->bytes.data, 0, splice->bytes.size) ||
            !put(stream, zeros, 0, splice->padding))
            return false;
        copied = old_end(splice);
    }
    return put(stream, NULL, copied, source_size(list->source) - copied) && flush(stream);
}

static int compare_marks(const void *left, const void *right)
{
    return order_of(((const struct sum_mark *)left)->position,
                    ((const struct sum_mark *)right)->position);
}

bool splice_stream(const struct splice_list *list, struct sum_mark *marks, size_t mark_count,
                   struct sink *sink, struct report *report)
{
    if (mark_count)
        qsort(marks, mark_count, sizeof *marks, compare_marks);
    size_t block_size = list->new_size < SMALL_FILE_SIZE ? BLOCK_SIZE / 2 : BLOCK_SIZE;
    struct stream stream = {
        .source = list->source,
        .sink = sink,
        .report = report,
        .capacity = list->new_size < block_size ? (size_t)list->new_size + 1 : block_size,
        .marks = marks,
        .mark_count = mark_count,
    };
    uint8_t *memory = malloc(stream.capacity + PAGE_ALIGNMENT); /* Windows has no aligned_alloc */
    if (!memory)
        return report_no_memory(report);
    stream.block = memory + (PAGE_ALIGNMENT - (uintptr_t)memory % PAGE_ALIGNMENT);
    if (sink && list->new_size >= SMALL_FILE_SIZE)
        sink_expect(sink, list->new_size);
    bool streamed = put_all(&stream, list) && source_check_unchanged(list->source, report);
    free(memory);
    return streamed;
}

static bool compare_bytes(struct source *source, uint64_t offset, struct span bytes, bool *differs,
                          struct report *report)
{
    uint8_t old[4096];
    for (size_t done = 0; done < bytes.size && !*differs; done += sizeof old) {
        size_t size = bytes.size - done < sizeof old ? bytes.size - done : sizeof old;
        if (!source_read(source, offset + done, old, size, report))
            return false;
        *differs = memcmp(old, bytes.data + done, size) != 0;
    }
    return true;
}

bool splice_compare(const struct splice_list *list, bool *differs, struct report *report)
{
    *differs = false;
    for (size_t i = 0; i < list->count && !*differs; i++) {
        const struct splice *splice = &list->items[i];
        *differs = splice->new_offset != splice->offset || new_end(splice) != old_end(splice);
        if (!compare_bytes(list->source, splice->offset, splice->bytes, differs, report) ||
            !compare_bytes(list->source, splice->offset + splice->bytes.size,
                           (struct span){zeros, splice->padding}, differs, report))
            return false;
    }
    return true;
}

bool splice_patch_late(const struct splice_list *list, struct sink *sink, struct report *report)
{
    for (size_t i = 0; i < list->count; i++) {
        const struct splice *splice = &list->items[i];
        if (splice->is_late && !sink_patch(sink, splice->new_offset, splice->bytes, report))
            return false;
    }
    return true;
}
