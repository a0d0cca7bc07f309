/* What the tests of src/brotli share. libbrotlidec judges every stream. */
#ifndef OTMETA_TESTS_BROTLI_STREAMS_H
#define OTMETA_TESTS_BROTLI_STREAMS_H

#include "unit.h"

#include "brotli/streams.h"

#include <brotli/decode.h>
#include <stdlib.h>

static bool stream_holds(struct span stream, struct span text)
{
    size_t size = text.size + 1;
    uint8_t *decoded = malloc(size);
    bool holds = decoded &&
                 BrotliDecoderDecompress(stream.size, stream.data, &size, decoded) ==
                     BROTLI_DECODER_RESULT_SUCCESS &&
                 span_equal((struct span){decoded, size}, text);
    free(decoded);
    return holds;
}

struct replacement {
    size_t start;
    size_t removed;
    struct span added;
};

/* Gives the verdict on one replacement, and the size of the new stream where there is one. */
static enum reuse reuse_after(struct span stream, struct span text, struct replacement replacement,
                              bool even_if_wasteful, size_t *size)
{
    struct buffer edited = {0}, out = {0};
    buffer_append(&edited, text.data, replacement.start);
    buffer_append_span(&edited, replacement.added);
    buffer_append_span(&edited, span_from(text, replacement.start + replacement.removed));
    struct text_part whole = {0, (uint32_t)text.size, 0, (uint32_t)edited.size};
    struct text_edit edit = {text, buffer_span(&edited), &whole, 1};
    enum reuse result = brotli_reuse(stream, &edit, even_if_wasteful, &out);
    if (result == REUSE_DONE ? !stream_holds(buffer_span(&out), edit.new_text) : out.size > 0)
        ck_abort_msg("a wrong stream after replacing %zu bytes at %zu", replacement.removed,
                     replacement.start);
    *size = out.size;
    buffer_free(&edited);
    buffer_free(&out);
    return result;
}

#endif
