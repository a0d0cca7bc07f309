/* The ink of each glyph. */
#ifndef OTMETA_MEASURE_GLYPHS_H
#define OTMETA_MEASURE_GLYPHS_H

#include "measure/facts.h"

struct scaler;

/* In font units. */
struct box {
    int32_t x_min, y_min, x_max, y_max;
};

/* How high and how low one glyph goes, at the default instance or any named one. */
struct glyph_reach {
    int32_t top, bottom;
    bool has_ink;
};

struct glyph_ink {
    bool has_ink; /* where it is false, the other members are 0 */
    struct box box;
    int32_t left_bearing; /* from hmtx, where it may differ from the box's left edge */
};

/* `units_per_em` is for bitmaps. TrueType outlines are boxed with their control points, as glyf
 * does it, and CFF outlines exactly. */

/* Use only the box's top and bottom: FreeType may have moved the outline sideways. */
bool glyph_measure(struct scaler *scaler, size_t glyph, int64_t units_per_em, struct glyph_ink *ink,
                   struct report *report);
/* Every glyph of the default instance. The caller frees the array. */
bool glyphs_measure(struct scaler *scaler, int64_t units_per_em, struct glyph_ink **inks,
                    size_t *count, struct report *report);
/* Widens each glyph's reach to what it is in every named instance. */
bool glyphs_reach_instances(struct scaler *scaler, struct glyph_reach *reaches, size_t count,
                            struct report *report);

void box_include(struct box *box, struct box other);

#endif
