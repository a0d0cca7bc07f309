/* Faces as they were and as an edit leaves them, with what it asked of each. They outlast the
 * fonts, so that a family can be judged as one. */
#ifndef OTMETA_JOBS_STATES_H
#define OTMETA_JOBS_STATES_H

#include "jobs/asked.h"

/* A zeroed one is empty and ready. */
struct states {
    struct roster before;
    struct roster after; /* only the faces that were touched */
    struct buffer asked; /* a struct asked for each face of `before` */
    /* Set by states_compare. */
    struct face_pair *pairs; /* in the order of `before` */
    struct effects effects;
};

struct staged_edit {
    const struct patch *patch; /* NULL for a font that is left alone */
    enum author author;
    const struct metrics_request *metrics; /* for BY_METRICS */
    /* The aspects in which other fonts of the run may change. With none, a font that can only have
     * the effects that were given is not even read. */
    unsigned family_aspects;
    const struct roster *measured; /* finished; it spares measuring the glyphs again */
};

/* Adds every face of the font, with the patch staged. */
bool states_add(struct states *states, struct font *font, const struct staged_edit *edit,
                struct report *report);
/* Moves all of `part`, which is left empty and ready. */
bool states_absorb(struct states *states, struct states *part, struct report *report);
/* Finds the effects. Nothing may be added afterwards. */
bool states_compare(struct states *states, struct report *report);
/* NULL for NULL. */
const struct asked *states_asked(const struct states *states, const struct face_pair *face);
enum ruling states_ruling(const struct states *states, const struct effect *effect);
void states_free(struct states *states);

#endif
