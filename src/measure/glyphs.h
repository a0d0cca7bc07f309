/* The ink of each glyph. */
#ifndef OTMETA_MEASURE_GLYPHS_H
#define OTMETA_MEASURE_GLYPHS_H

#include "measure/facts.h"

#define TAG_LOCA TAG('l', 'o', 'c', 'a')

struct scaler;

struct glyph_ink {
    bool has_ink; /* without it, the rest is 0 */
    struct box box;
    int32_t left_bearing; /* hmtx's, which need not be the box's edge */
};

/* `units_per_em` is for bitmaps. TrueType outlines are boxed with their control points, as glyf
 * does it, and CFF outlines exactly. */

/* Only the top and bottom of the box are as the font stores them. */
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
