/* Compresses an edited text with the decisions that the stream of the old text holds. Nearly all
 * of an encoder's time goes to finding copies, block types and contexts, and few of those change.
 */
#ifndef OTMETA_BROTLI_REUSE_H
#define OTMETA_BROTLI_REUSE_H

#include "base/buffer.h"
#include "brotli/text_edit.h"

enum reuse {
    REUSE_DONE,
    /* The old stream is of a low quality, or a fresh one would be over about 1% smaller. */
    REUSE_WASTEFUL,
    REUSE_IMPOSSIBLE,
    REUSE_LACKED_MEMORY
};

/* `stream` holds the edit's old text. Only REUSE_DONE fills `out`, which must be empty, and only
 * with a stream that libbrotlidec has turned into the new text. */
enum reuse brotli_reuse(struct span stream, const struct text_edit *edit, bool even_if_wasteful,
                        struct buffer *out);

#endif
