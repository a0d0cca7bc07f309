/* What has been measured of an open font. Every face, and every step of a command, finds it here,
 * so that shared glyphs are measured once. */
#ifndef OTMETA_MEASURE_MEMO_H
#define OTMETA_MEASURE_MEMO_H

#include "measure/box.h"
#include "model/font.h"

/* How high and how low glyphs go. The baseline counts too. */
struct reach {
    int32_t top, bottom;
};

/* What one set of glyphs adds up to. Each part is 0 where no glyph has ink. */
struct glyph_totals {
    bool is_known, knows_bearings, knows_reach;
    bool has_ink;
    bool has_misboxed_glyph;
    struct box box; /* at the default instance, as are the next three */
    int64_t least_left_bearing, least_right_bearing, greatest_extent;
    struct reach reach; /* in every named instance */
};

/* A record that starts zeroed and lasts as long as the font; NULL for want of memory. */
struct glyph_totals *memo_glyph_totals(struct face *face);

#endif
