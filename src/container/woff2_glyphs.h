/* Undoes WOFF2's transforms of glyf, loca and hmtx, for measuring. The outlines and metrics are
 * exact, but the glyphs lose their instructions and are not packed tightly. */
#ifndef OTMETA_CONTAINER_WOFF2_GLYPHS_H
#define OTMETA_CONTAINER_WOFF2_GLYPHS_H

#include "base/buffer.h"

struct outlines {
    struct buffer glyf;
    struct buffer loca; /* of long offsets */
};

/* Both return false for a malformed table. The caller checks the buffers for lack of memory. */
bool woff2_restore_outlines(struct span transformed, struct outlines *outlines);
bool woff2_restore_hmtx(struct span transformed, size_t long_metric_count,
                        const struct outlines *outlines, struct buffer *hmtx);

#endif
