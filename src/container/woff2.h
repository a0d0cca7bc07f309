/* WOFF2: all tables in one Brotli stream. Transformed ones pass through as they are. */
#ifndef OTMETA_CONTAINER_WOFF2_H
#define OTMETA_CONTAINER_WOFF2_H

#include "container/plan.h"

enum {
    WOFF2_HEADER_SIZE = 48,
    WOFF2_STREAM_SIZE = 20, /* where the header has totalCompressedSize */
    /* A directory entry's flags: the low bits index the known tags, or say that a tag follows. */
    WOFF2_TAG_FOLLOWS = 63,
    WOFF2_TRANSFORM_SHIFT = 6,
    /* The first byte of a 255UInt16. */
    WOFF2_WORD_FOLLOWS = 253,
    WOFF2_ADD_TWICE = 254,
    WOFF2_ADD_ONCE = 255
};

size_t woff2_read_255_u16(struct reader *reader);
bool woff2_is_transformed(uint32_t tag, uint8_t flags);
/* The flags for a table that is not transformed. */
uint8_t woff2_plain_flags(uint32_t tag);

/* Decompresses until there are `size` bytes or more. They last until the next call. With SIZE_MAX
 * it goes to the end. A stream that is not as long as the tables together is broken throughout. */
enum decoding woff2_stream_read(struct container *container, size_t size, struct span *bytes,
                                struct report *report);
void woff2_stream_close(struct woff2_stream *stream);

/* Compresses the planned tables. */
bool woff2_pack(struct plan *plan, struct buffer *packed, struct report *report);

bool woff2_sum(struct plan *plan, struct report *report);
bool woff2_check(struct plan *plan, struct report *report);
bool woff2_write(struct plan *plan, struct sink *sink, struct report *report);

#endif
