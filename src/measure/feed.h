/* The bytes that FreeType reads: always a plain font, fetched in large pieces. FreeType asks for a
 * few bytes at a time, and may have been built without Brotli. */
#ifndef OTMETA_MEASURE_FEED_H
#define OTMETA_MEASURE_FEED_H

#include "model/font.h"

enum {
    FEED_BLOCKS = 64
};

struct feed {
    uint64_t size;
    size_t face;         /* the number that the face has in these bytes */
    struct buffer whole; /* empty for a large file, of which blocks are kept instead */
    struct source *source;
    uint8_t *blocks;
    uint64_t block_ends[FEED_BLOCKS]; /* in the file; 0 for a slot that is not filled */
};

/* The caller must call feed_close, even after a failure. */
bool feed_open(struct feed *feed, struct face *face, struct report *report);
void feed_close(struct feed *feed);
/* For a feed that is not held whole. The range lies within its size. */
bool feed_read(struct feed *feed, uint64_t offset, uint8_t *into, size_t size);

#endif
