/* What can be learnt of a face by measuring it, beside the values of fields. Where the face is too
 * damaged to tell, the error is cannot-derive. */
#ifndef OTMETA_MEASURE_FACTS_H
#define OTMETA_MEASURE_FACTS_H

#include "measure/derive.h"

/* Reads the tables behind face_number and face_has_cmap_subtable, so that those cannot afterwards
 * take a lack of memory for an absent value. A damaged table is no error. */
bool face_load_headers(struct face *face, struct report *report);

/* These three do not start FreeType. */

bool face_has_outlines(struct face *face);
bool face_has_cmap_subtable(struct face *face, unsigned platform, unsigned encoding);
/* TrueType outlines with a font program or glyph instructions. */
bool face_is_hinted(struct face *face);

/* These two read cmap and hmtx, and no glyph. */

enum pitch {
    PITCH_PROPORTIONAL, /* the Latin letters plainly differ in width */
    PITCH_FIXED,        /* they have one width, and so have nine glyphs in ten */
    PITCH_UNCLEAR       /* too few letters to tell, or many glyphs of double width */
};

bool measure_pitch(struct measure *measure, enum pitch *pitch, struct report *report);
/* Whether the face is made for Chinese, Japanese or Korean text. */
bool measure_is_cjk(struct measure *measure, bool *is_cjk, struct report *report);

/* The rest load every glyph: a second or two for the largest fonts. */

/* In font units. */
struct box {
    int32_t x_min, y_min, x_max, y_max;
};

/* Around every glyph of the default instance, or all 0 where none has ink. A font without outlines
 * is measured by its largest bitmaps. */
bool measure_box(struct measure *measure, struct box *box, struct report *report);

/* How high and how low one glyph goes, at the default instance or any named one. */
struct glyph_reach {
    int32_t top, bottom;
    bool has_ink;
};

/* One for each glyph. They last as long as the measure stays with this face. */
bool measure_reaches(struct measure *measure, const struct glyph_reach **reaches, size_t *count,
                     struct report *report);
/* Appends the glyph's name, where it has one, and gives the lowest character that maps to it, or
 * -1. */
bool measure_identify_glyph(struct measure *measure, size_t glyph, struct buffer *name,
                            int32_t *character, struct report *report);

#endif
