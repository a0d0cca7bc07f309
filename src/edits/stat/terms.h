/* Puts a family's styles on one set of axes, and splits their names into a word for each position.
 */
#ifndef OTMETA_EDITS_STAT_TERMS_H
#define OTMETA_EDITS_STAT_TERMS_H

#include "edits/stat/stat.h"

struct registered_axis {
    uint32_t tag;
    const char *name;
    unsigned kinds; /* of its words, a bit for each enum word_kind */
    int32_t normal;
    const char *normal_word; /* NULL where no position is normal in every family */
};

/* NULL for a foundry's own axis. */
const struct registered_axis *registered_axis(uint32_t tag);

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

/* `former` is the face's present STAT. */
bool design_gather(struct face *face, const struct style_survey *survey,
                   const struct face_stat *former, struct arena *arena, struct design *design,
                   struct report *report);
/* The index of the axis, or the number of axes where the design has none such. */
size_t design_find_axis(const struct design *design, uint32_t tag);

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
