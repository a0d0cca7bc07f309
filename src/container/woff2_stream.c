#include "container/woff2.h"

#include "brotli/parser.h"
#include "brotli/streams.h"

#include <stdlib.h>

enum {
    /* Brotli decodes all the input that it is given, so small steps keep it from running ahead. */
    INPUT_STEP = 4096
};

struct woff2_stream {
    struct brotli_unpacker *unpacker; /* NULL once the stream has ended or broken */
    bool is_broken;
    /* Tables have no offsets but the sum of the lengths before them. If the stream's size is not
     * their total, one length is wrong, and no table can be found for certain. */
    bool has_right_size;
    bool has_wrong_size;
    struct buffer output; /* grows with what the data gives, not with what the directory claims */
    uint64_t consumed;
    struct span unread;
    uint8_t input[INPUT_STEP];
};

void woff2_stream_close(struct woff2_stream *stream)
{
    if (!stream)
        return;
    brotli_unpacker_close(stream->unpacker);
    buffer_free(&stream->output);
    free(stream);
}

static struct woff2_stream *open_stream(struct report *report)
{
    struct woff2_stream *stream = calloc(1, sizeof *stream);
    if (stream)
        stream->unpacker = brotli_unpacker_open();
    if (!stream || !stream->unpacker) {
        free(stream);
        report_no_memory(report);
        return NULL;
    }
    return stream;
}

static size_t total_of_tables(const struct container *container)
{
    return (size_t)extent_end(&container->tables[container->table_count - 1].extent);
}

static void stop(struct woff2_stream *stream, bool is_broken)
{
    stream->is_broken = is_broken;
    brotli_unpacker_close(stream->unpacker);
    stream->unpacker = NULL;
}

static bool refill(struct container *container, struct report *report)
{
    struct woff2_stream *stream = container->stream;
    const struct extent *extent = &container->blocks[BLOCK_STREAM];
    uint64_t end = extent_end(extent) < container->size ? extent_end(extent) : container->size;
    uint64_t offset = extent->offset + stream->consumed;
    size_t size = end - offset < INPUT_STEP ? (size_t)(end - offset) : INPUT_STEP;
    if (size == 0)
        stop(stream, true);
    stream->unread = (struct span){stream->input, size};
    if (!source_read(container->source, offset, stream->input, size, report))
        return false;
    size_t stated;
    if (!stream->consumed && brotli_stated_size(stream->unread, &stated)) {
        stream->has_right_size = stated == total_of_tables(container);
        stream->has_wrong_size = !stream->has_right_size;
    }
    stream->consumed += size;
    return true;
}

static bool advance(struct container *container, struct report *report)
{
    struct woff2_stream *stream = container->stream;
    size_t room = total_of_tables(container) - stream->output.size;
    struct span text;
    enum unpacking result = brotli_unpack(stream->unpacker, &stream->unread, &text);
    if (result == UNPACKING_NEEDS_INPUT)
        return refill(container, report);
    if (result == UNPACKING_GAVE_TEXT)
        buffer_append(&stream->output, text.data, text.size < room ? text.size : room);
    stream->has_wrong_size |= text.size > room || (result == UNPACKING_ENDED && room);
    if (result != UNPACKING_GAVE_TEXT || text.size > room)
        stop(stream, result != UNPACKING_ENDED || stream->has_wrong_size);
    return (result != UNPACKING_LACKED_MEMORY && !stream->output.failed) ||
           report_no_memory(report);
}

enum decoding woff2_stream_read(struct container *container, size_t size, struct span *bytes,
                                struct report *report)
{
    if (!container->stream)
        container->stream = open_stream(report);
    struct woff2_stream *stream = container->stream;
    if (!stream)
        return DECODING_FAILED;
    while (stream->unpacker && (stream->output.size < size || !stream->has_right_size)) {
        if (!advance(container, report)) {
            /* The next call starts afresh. */
            woff2_stream_close(stream);
            container->stream = NULL;
            return DECODING_FAILED;
        }
    }
    *bytes = buffer_span(&stream->output);
    bool is_there = !stream->is_broken || bytes->size >= size;
    return is_there && !stream->has_wrong_size ? DECODED : DECODING_BROKEN;
}
