/* Inside a measure: each part is read when it is first asked for, and then kept. */
#ifndef OTMETA_MEASURE_MEASURE_H
#define OTMETA_MEASURE_MEASURE_H

#include "measure/characters.h"
#include "measure/glyphs.h"

#define TAG_CMAP TAG('c', 'm', 'a', 'p')
#define TAG_MAXP TAG('m', 'a', 'x', 'p')

struct measure {
    struct face *face;
    struct scaler *scaler;
    struct characters characters;
    bool has_characters;
    int32_t *lowest_characters; /* by glyph */
    struct glyph_ink *inks;
    struct glyph_reach *reaches;
    size_t glyph_count; /* of those two */
    /* Why the scaler or the inks could not be had, so that neither is tried again. */
    struct report scaler_failure, inks_failure;
};

/* Each fills the member that it is named for. */
bool measure_need_scaler(struct measure *measure, struct report *report);
bool measure_need_characters(struct measure *measure, struct report *report);
bool measure_need_inks(struct measure *measure, struct report *report);
bool measure_need_reaches(struct measure *measure, struct report *report);

/* A field that a measurement starts from. */
bool measure_input(struct measure *measure, const struct field *field, int64_t *value,
                   struct report *report);

/* hmtx, read in place. */
struct advances {
    const uint8_t *first;
    size_t stride;
    size_t stored; /* later glyphs repeat the last */
    size_t glyph_count;
};

bool measure_advances(struct measure *measure, struct advances *advances, struct report *report);
unsigned advance_of(const struct advances *advances, size_t glyph);

#endif
