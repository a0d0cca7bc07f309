/* Where a glyph has ink. */
#ifndef OTMETA_MEASURE_BOX_H
#define OTMETA_MEASURE_BOX_H

#include <stdbool.h>
#include <stdint.h>

/* In font units. */
struct box {
    int32_t x_min, y_min, x_max, y_max;
};

struct glyph_ink {
    bool has_ink;         /* where it is false, the other members are 0 */
    bool is_misboxed;     /* glyf stores another box than its points give */
    int16_t left_bearing; /* from hmtx, where it may differ from the box's left edge */
    struct box box;
};

static inline void box_include(struct box *box, struct box other)
{
    box->x_min = other.x_min < box->x_min ? other.x_min : box->x_min;
    box->y_min = other.y_min < box->y_min ? other.y_min : box->y_min;
    box->x_max = other.x_max > box->x_max ? other.x_max : box->x_max;
    box->y_max = other.y_max > box->y_max ? other.y_max : box->y_max;
}

#endif
