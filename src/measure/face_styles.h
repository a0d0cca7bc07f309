/* The styles that a face offers, each at its place on the face's axes. */
#ifndef OTMETA_MEASURE_FACE_STYLES_H
#define OTMETA_MEASURE_FACE_STYLES_H

#include "measure/stat_words.h"

struct design_axis {
    uint32_t tag;
    int32_t default_value; /* Fixed */
};

struct placed_style {
    const char *name;         /* "" where it has none */
    const int32_t *positions; /* a Fixed for each axis */
};

/* It points into its arena alone, and so outlasts the font. */
struct face_styles {
    /* Those of fvar. After them, those on which only STAT can place the face, such as opsz in a
     * static one. */
    struct design_axis *axes;
    size_t axis_count, fvar_axis_count;
    /* The named instances, or a static face's one style. None where fvar is damaged, or has more
     * axes or instances than are read. */
    struct placed_style *items;
    size_t count;
    bool is_variable;
    int32_t weight, width, slant; /* what OS/2 and post say, as positions on those axes */
};

bool face_styles_read(struct face *face, struct arena *arena, struct face_styles *styles,
                      struct report *report);
/* Some italics call their instances Light and Bold, as the upright does. This gives the word that
 * the face's own `style` then adds to each, or NULL. */
const char *unsaid_slope(const struct design_space *space, struct span style);

#endif
