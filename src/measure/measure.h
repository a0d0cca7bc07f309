/* Measures a face on demand and remembers the results, so that many questions cost one pass over
 * the glyphs. Where the face is too damaged for an answer, the error is cannot-derive. */
#ifndef OTMETA_MEASURE_MEASURE_H
#define OTMETA_MEASURE_MEASURE_H

#include "measure/characters.h"
#include "measure/glyphs.h"

struct measure {
    struct face *face;
    struct scaler *scaler;
    struct characters characters;
    bool has_characters;
    struct glyph_ink *inks;
    struct glyph_reach *reaches;
    size_t glyph_count; /* the length of `inks` and `reaches` */
    /* Why the scaler or the inks could not be had, so that neither is tried again. */
    struct report scaler_failure, inks_failure;
};

/* Reads nothing yet. NULL when memory runs out. */
struct measure *measure_new(struct face *face);
/* Accepts NULL. */
void measure_free(struct measure *measure);
/* Goes on to another face of the same font. Glyphs that the two share are not measured again. */
void measure_turn_to(struct measure *measure, struct face *face);

/* Each fills the member that it is named for. */
bool measure_need_scaler(struct measure *measure, struct report *report);
bool measure_need_characters(struct measure *measure, struct report *report);
bool measure_need_inks(struct measure *measure, struct report *report);

/* Reads a field that a measurement starts from. It is an error if the face lacks it. */
bool measure_input(struct measure *measure, const struct field *field, int64_t *value,
                   struct report *report);

/* The advance widths in hmtx, read in place. */
struct advances {
    const uint8_t *first;
    size_t stride;
    size_t stored; /* the glyphs after these have the last stored advance */
    size_t glyph_count;
};

bool measure_advances(struct measure *measure, struct advances *advances, struct report *report);
unsigned advance_of(const struct advances *advances, size_t glyph);

enum pitch {
    PITCH_PROPORTIONAL, /* the Latin letters plainly differ in width */
    PITCH_FIXED,        /* they have one width, and so have nine glyphs in ten */
    PITCH_UNCLEAR       /* too few letters to tell, or many glyphs of double width */
};

bool measure_pitch(struct measure *measure, enum pitch *pitch, struct report *report);
/* Whether the face is made for Chinese, Japanese or Korean text. */
bool measure_is_cjk(struct measure *measure, bool *is_cjk, struct report *report);

/* The box around every glyph of the default instance, or all 0 where none has ink. A font without
 * outlines is measured by its largest bitmaps. */
bool measure_box(struct measure *measure, struct box *box, struct report *report);
/* One reach for each glyph. They last as long as the measure stays with this face. */
bool measure_reaches(struct measure *measure, const struct glyph_reach **reaches, size_t *count,
                     struct report *report);

#endif
