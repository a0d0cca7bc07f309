/* Splits the names of a family's styles into a word for each position on each axis. */
#ifndef OTMETA_EDITS_STAT_TERMS_H
#define OTMETA_EDITS_STAT_TERMS_H

#include "measure/face_styles.h"

/* The word for one position. */
struct term {
    size_t axis;
    int32_t position;
    const char *word;
    bool is_elidable;
    bool is_own; /* one of the face's own styles stands there */
    bool is_linked;
    int32_t linked; /* where the Bold or Italic button leads */
    /* A position without a word, which only occurs together with this other term's. */
    const struct term *part_of;
};

/* The styles of a family, on the axes that they share. */
struct design {
    const struct design_axis *axes; /* from 1 to MOST_STAT_AXES */
    size_t axis_count, fvar_axis_count;
    const struct placed_style *styles; /* at least one; the face's own come first */
    size_t style_count, own_count;
    const struct term *former; /* what the face's STAT has said so far */
    size_t former_count;
};

struct terms {
    struct term *items; /* by axis, then by position */
    size_t count;
    const char *plain_name;       /* of the style whose every word is elided */
    size_t order[MOST_STAT_AXES]; /* the axes, as their words follow one another in a name */
};

/* On success the words at each style's position add up to its name, apart from `Regular`. */
bool terms_find(const struct design *design, struct arena *arena, struct terms *terms,
                struct report *report);

#endif
