/* The ink of each glyph. */
#ifndef OTMETA_MEASURE_GLYPHS_H
#define OTMETA_MEASURE_GLYPHS_H

#include "measure/box.h"
#include "measure/facts.h"

struct scaler;

/* How high and how low one glyph goes, at any named instance, as an outline or a colour bitmap. */
struct glyph_reach {
    int32_t top, bottom;
    bool has_ink;
};

/* `units_per_em` is for bitmaps. TrueType outlines are boxed with their control points, as glyf
 * does it, and CFF outlines exactly. */

/* Use only the box's top and bottom: FreeType may have moved the outline sideways. */
bool glyph_measure(struct scaler *scaler, struct face *face, size_t glyph, int64_t units_per_em,
                   struct glyph_ink *ink, struct report *report);
/* Every glyph of the default instance. The caller frees the array. */
bool glyphs_measure(struct scaler *scaler, struct face *face, int64_t units_per_em,
                    struct glyph_ink **inks, size_t *count, struct report *report);
/* Starts from those inks. The caller frees the array. */
bool glyphs_reach(struct face *face, const struct glyph_ink *inks, size_t count,
                  struct glyph_reach **reaches, struct report *report);

#endif
