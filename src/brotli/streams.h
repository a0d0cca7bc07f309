/* Brotli streams: decoding, encoding, and reusing the old stream for an edited text. */
#ifndef OTMETA_BROTLI_STREAMS_H
#define OTMETA_BROTLI_STREAMS_H

#include "base/buffer.h"
#include "base/bytes.h"
#include "base/report.h"
#include "brotli/text_edit.h"

/* Decompresses a stream piece by piece, with libbrotlidec. */

enum unpacking {
    UNPACKING_GAVE_TEXT,
    UNPACKING_NEEDS_INPUT,
    UNPACKING_ENDED,
    UNPACKING_BROKEN,
    UNPACKING_LACKED_MEMORY
};

struct brotli_unpacker;

/* NULL where memory ran out. */
struct brotli_unpacker *brotli_unpacker_open(void);
void brotli_unpacker_close(struct brotli_unpacker *unpacker);
/* Takes bytes from the front of `input`. The text that it gives lasts until the next call. */
enum unpacking brotli_unpack(struct brotli_unpacker *unpacker, struct span *input,
                             struct span *text);

/* Compresses bytes afresh, with libbrotlienc. */

/* Leaves one whole Brotli stream in `out`, at Brotli's best quality unless `fast`. One that
 * would be shorter than `least_size`, which is at most 16 MiB, is padded with bytes that decoders
 * skip. */
bool brotli_pack(struct span bytes, bool fast, size_t least_size, struct buffer *out,
                 struct report *report);

/* Compresses an edited text with the decisions that the stream of the old text holds. Nearly all
 * of an encoder's time goes to finding copies, block types and contexts, and few of those change.
 */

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
