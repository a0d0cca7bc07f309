/* WOFF2: all tables in one Brotli stream. Transformed ones pass through as they are. */
#ifndef OTMETA_CONTAINER_WOFF2_H
#define OTMETA_CONTAINER_WOFF2_H

#include "base/buffer.h"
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
    WOFF2_ADD_ONCE = 255,
    /* Decoders take a file for an attack where its tables are more times its size than this. */
    WOFF2_MOST_EXPANSION = 100,
    LARGEST_SFNT_SIZE = 300 << 20 /* for which browsers set memory aside */
};

/* Where the fields lie that steer the rebuilding of transformed tables. */
enum {
    LOCA_FORMAT_IN_HEAD = 50,
    LONG_METRIC_COUNT_IN_HHEA = 34,
    GLYPH_COUNT_IN_GLYF = 4, /* the transformed one */
    LOCA_FORMAT_IN_GLYF = 6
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

/* The listed lengths of the transformed glyf and loca tables, which need not be those that a
 * decoder rebuilds. */
uint64_t woff2_estimated_size(const struct container *container);

/* Compresses the planned tables, but never so well that decoders would refuse the file. */
bool woff2_pack(struct plan *plan, size_t directory_size, struct buffer *packed,
                struct report *report);

/* False unless the face's glyf and loca are both transformed, and loca has no data. */
bool woff2_find_rebuilt_loca(const struct container *container, size_t face,
                             const struct container_table **glyf,
                             const struct container_table **loca);
/* The length that a transformed loca must claim, by the start of its transformed glyf. */
uint32_t woff2_loca_length(struct span glyf);

bool woff2_sum(struct plan *plan, struct report *report);
bool woff2_check(struct plan *plan, struct report *report);
bool woff2_write(struct plan *plan, struct sink *sink, struct report *report);

/* Undoes WOFF2's transforms of glyf, loca and hmtx, for measuring. The outlines and metrics are
 * exact, but the glyphs lose their instructions and are not packed tightly. */

struct outlines {
    struct buffer glyf;
    struct buffer loca; /* of long offsets */
};

/* Both return false for a malformed table. The caller checks the buffers for lack of memory. */
bool woff2_restore_outlines(struct span transformed, struct outlines *outlines);
bool woff2_restore_hmtx(struct span transformed, size_t long_metric_count,
                        const struct outlines *outlines, struct buffer *hmtx);

#endif
