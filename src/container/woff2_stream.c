#include "container/woff2.h"

#include <brotli/decode.h>
#include <stdlib.h>

enum {
    /* Brotli decodes all the input that it is given, so small steps keep it from running ahead. */
    INPUT_STEP = 4096
};

struct woff2_stream {
    BrotliDecoderState *brotli;
    BrotliDecoderResult state;
    bool is_broken;
    struct buffer output; /* grows with what the data gives, not with what the directory claims */
    uint64_t consumed;
    struct span unread;
    uint8_t input[INPUT_STEP];
};

void woff2_stream_close(struct woff2_stream *stream)
{
    if (!stream)
        return;
    BrotliDecoderDestroyInstance(stream->brotli);
    buffer_free(&stream->output);
    free(stream);
}

static struct woff2_stream *open_stream(struct report *report)
{
    struct woff2_stream *stream = calloc(1, sizeof *stream);
    if (stream)
        stream->brotli = BrotliDecoderCreateInstance(NULL, NULL, NULL);
    if (!stream || !stream->brotli) {
        free(stream);
        report_no_memory(report);
        return NULL;
    }
    stream->state = BROTLI_DECODER_RESULT_NEEDS_MORE_INPUT;
    return stream;
}

static bool refill(struct container *container, struct report *report)
{
    struct woff2_stream *stream = container->stream;
    const struct extent *extent = &container->blocks[BLOCK_STREAM];
    uint64_t end = extent_end(extent) < container->size ? extent_end(extent) : container->size;
    uint64_t offset = extent->offset + stream->consumed;
    size_t size = end - offset < INPUT_STEP ? (size_t)(end - offset) : INPUT_STEP;
    stream->is_broken = size == 0;
    stream->unread = (struct span){stream->input, size};
    stream->consumed += size;
    return source_read(container->source, offset, stream->input, size, report);
}

static bool lacked_memory(const struct woff2_stream *stream)
{
    BrotliDecoderErrorCode code = BrotliDecoderGetErrorCode(stream->brotli);
    return stream->output.failed || (code <= BROTLI_DECODER_ERROR_ALLOC_CONTEXT_MODES &&
                                     code >= BROTLI_DECODER_ERROR_ALLOC_BLOCK_TYPE_TREES);
}

/* `total` is what the tables add up to; a stream that gives more is broken. */
static bool advance(struct container *container, size_t total, struct report *report)
{
    struct woff2_stream *stream = container->stream;
    if (BrotliDecoderHasMoreOutput(stream->brotli)) {
        size_t size = 0;
        const uint8_t *bytes = BrotliDecoderTakeOutput(stream->brotli, &size);
        size_t room = total - stream->output.size;
        stream->is_broken = size > room;
        buffer_append(&stream->output, bytes, size < room ? size : room);
    } else if (stream->state == BROTLI_DECODER_RESULT_ERROR ||
               stream->state == BROTLI_DECODER_RESULT_SUCCESS) {
        stream->is_broken = true;
    } else {
        if (stream->state == BROTLI_DECODER_RESULT_NEEDS_MORE_INPUT && !refill(container, report))
            return false;
        size_t no_room = 0;
        stream->state = BrotliDecoderDecompressStream(stream->brotli, &stream->unread.size,
                                                      &stream->unread.data, &no_room, NULL, NULL);
    }
    return !lacked_memory(stream) || report_no_memory(report);
}

enum decoding woff2_stream_read(struct container *container, size_t size, struct span *bytes,
                                struct report *report)
{
    if (!container->stream)
        container->stream = open_stream(report);
    struct woff2_stream *stream = container->stream;
    if (!stream)
        return DECODING_FAILED;
    size_t total = (size_t)extent_end(&container->tables[container->table_count - 1].extent);
    for (;;) {
        *bytes = buffer_span(&stream->output);
        if (bytes->size >= size)
            return DECODED;
        if (stream->is_broken)
            return DECODING_BROKEN;
        if (bytes->size == total && BrotliDecoderIsFinished(stream->brotli))
            return DECODED;
        if (!advance(container, total, report)) {
            /* The next call starts afresh. */
            woff2_stream_close(stream);
            container->stream = NULL;
            return DECODING_FAILED;
        }
    }
}
