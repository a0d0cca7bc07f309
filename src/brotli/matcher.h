/* Finds copies for the stretches of text that an edit has left without any. */
#ifndef OTMETA_BROTLI_MATCHER_H
#define OTMETA_BROTLI_MATCHER_H

#include "brotli/meta_block.h"

/* Set `text` and `window`, and zero the rest. */
struct matcher {
    struct span text;
    uint32_t window;
    uint64_t bits_spent; /* an estimate, for all that has been filled */
    struct match_index *index;
};

/* Appends copies for the text from `start` to `end`, which lies after all that was filled before.
 * Where memory runs out, `copies` is marked as failed. */
void matcher_fill(struct matcher *matcher, uint32_t start, uint32_t end, struct buffer *copies);
void matcher_free(struct matcher *matcher);

#endif
