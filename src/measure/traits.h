/* What kind of font a face is, as its characters and advances show. */
#ifndef OTMETA_MEASURE_TRAITS_H
#define OTMETA_MEASURE_TRAITS_H

#include "measure/measure.h"

enum pitch {
    PITCH_PROPORTIONAL, /* the Latin letters plainly differ in width */
    PITCH_FIXED,        /* they have one width, and so have nine glyphs in ten */
    PITCH_UNCLEAR       /* too few letters to tell, or many glyphs of double width */
};

bool measure_pitch(struct measure *measure, enum pitch *pitch, struct report *report);
/* The one width of the Latin letters, which is a terminal's cell; 0 where they have none. */
bool measure_cell_width(struct measure *measure, unsigned *width, struct report *report);
/* Whether the face is made for Chinese, Japanese or Korean text. */
bool measure_is_cjk(struct measure *measure, bool *is_cjk, struct report *report);

#endif
