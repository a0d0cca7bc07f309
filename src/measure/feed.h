/* The bytes that FreeType reads: always a plain font, fetched in large pieces. FreeType asks for a
 * few bytes at a time, and may have been built without Brotli. */
#ifndef OTMETA_MEASURE_FEED_H
#define OTMETA_MEASURE_FEED_H

#include "model/font.h"

enum {
    FEED_BLOCKS = 64,
    FEED_MOST_HIDDEN = 3
};

struct feed {
    uint64_t size;
    size_t face;         /* the number that the face has in these bytes */
    struct buffer whole; /* empty for a large file, of which blocks are kept instead */
    struct source *source;
    uint8_t *blocks;
    uint64_t block_ends[FEED_BLOCKS];  /* in the file; 0 for a slot that is not filled */
    uint64_t hidden[FEED_MOST_HIDDEN]; /* where the tags of hidden tables are */
    size_t hidden_count;
};

/* FreeType ignores the outlines of a font in which it sees colour bitmaps, so those can be hidden.
 * The caller must call feed_close, even after a failure. */
bool feed_open(struct feed *feed, struct face *face, bool hides_colour_bitmaps,
               struct report *report);
void feed_close(struct feed *feed);
/* The range lies within its size. */
bool feed_read(struct feed *feed, uint64_t offset, uint8_t *into, size_t size);

#endif
