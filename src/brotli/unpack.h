/* Decompresses a stream piece by piece, with libbrotlidec. */
#ifndef OTMETA_BROTLI_UNPACK_H
#define OTMETA_BROTLI_UNPACK_H

#include "base/bytes.h"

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

#endif
