/* What the two halves of terms_find share. */
#ifndef OTMETA_EDITS_STAT_SOLVER_H
#define OTMETA_EDITS_STAT_SOLVER_H

#include "edits/stat/terms.h"

enum {
    MOST_STYLE_WORDS = 16,
    NO_AXIS = MOST_STAT_AXES,
    LATE_RANK = 2 * MOST_STAT_AXES /* above every usual_rank */
};

/* A style's name, without Regular and its like. */
struct split_name {
    struct style_word words[MOST_STYLE_WORDS];
    size_t owners[MOST_STYLE_WORDS]; /* the axis that has taken each, or NO_AXIS */
    size_t count;
};

struct occupant {
    int32_t position;
    size_t style;
};

/* The styles that stand at one position, in the design's order. */
struct spot {
    struct term *term;
    const struct occupant *occupants;
    size_t count;
    const char *former_word; /* or NULL */
};

struct solver {
    const struct design *design;
    struct terms *terms;
    struct split_name *names;   /* one for each style */
    struct spot *spots;         /* one for each term */
    bool moves[MOST_STAT_AXES]; /* the axis has more than one position */
    struct span plain_name;     /* of the style that needs no word; empty where there is none */
    struct arena *arena;
    struct report *report;
};

/* Lower for an axis whose word usually comes earlier in a name. */
size_t usual_rank(const struct design *design, size_t axis);

/* Gives the words of the names their owners, as far as that can be done. */
bool share_out_words(struct solver *solver);
bool spot_has_word(const struct solver *solver, const struct spot *spot);

#endif
