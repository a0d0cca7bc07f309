/* Measures a face on demand and remembers the results, so that many questions cost one pass over
 * the glyphs. Nothing is taken from a damaged table: the error is then cannot-derive. */
#ifndef OTMETA_MEASURE_MEASURE_H
#define OTMETA_MEASURE_MEASURE_H

#include "measure/advances.h"
#include "measure/characters.h"
#include "measure/glyphs.h"
#include "measure/memo.h"
#include "model/font.h"

struct measure {
    struct face *face;
    struct scaler *scaler;
    struct characters characters;
    bool has_characters;
    /* Of the glyphs that add up to `totals`. Another measure may have filled that in. */
    struct glyph_totals *totals;
    struct glyph_ink *inks;
    struct glyph_reach *reaches;
    size_t glyph_count; /* the length of `inks` and `reaches` */
    /* Why the scaler or the inks could not be had, so that neither is tried again. */
    struct report scaler_failure, inks_failure;
    /* Which table was found damaged and how, as a clause; empty while none has been. */
    struct buffer damage;
    bool tolerates_damage; /* for a report, which writes nothing: damage is noted, and no error */
};

/* Reads nothing yet. NULL when memory runs out. */
struct measure *measure_new(struct face *face);
/* Accepts NULL. */
void measure_free(struct measure *measure);
/* Goes on to another face of the same font. What the two share is not measured again. */
void measure_turn_to(struct measure *measure, struct face *face);

/* Each fills the member that it is named for. */
bool measure_need_scaler(struct measure *measure, struct report *report);
bool measure_need_characters(struct measure *measure, struct report *report);
/* All but the reach. A font without outlines is measured by its largest bitmaps. */
bool measure_need_totals(struct measure *measure, struct report *report);

bool measure_advances(struct measure *measure, struct advances *advances, struct report *report);
/* The top of one glyph, or 0 where it has no ink. */
bool measure_glyph_top(struct measure *measure, size_t glyph, int64_t *top, struct report *report);
/* Of all the glyphs, in every named instance, with any colour bitmaps. */
bool measure_reach(struct measure *measure, struct reach *reach, struct report *report);
/* One reach for each glyph. They and `inks` last as long as the measure stays with this face. */
bool measure_reaches(struct measure *measure, const struct glyph_reach **reaches, size_t *count,
                     struct report *report);

/* For a caller that has found one of `tags` at odds with the font; the format says how. It is an
 * error, and damage, if one of those tables also has a wrong checksum. `tags` ends with 0. */
bool measure_doubt(struct measure *measure, const uint32_t *tags, struct report *report,
                   const char *format, ...) PRINTF_LIKE(4, 5);
/* Doubts the tables that gave `derived`, unless the font was opened with that value. */
bool measure_confirm(struct measure *measure, const uint32_t *tags, const struct field *field,
                     int64_t derived, struct report *report);

/* The values of fields that a face's glyphs, cmap and lookups imply. */

/* The value of a derivable field. It reads the face's other fields, such as OS/2.version, as they
 * are now. The result may be too large for the field. Where the face does not imply a value, the
 * error is cannot-derive. */
bool measure_derive(struct measure *measure, const struct field *field, int64_t *value,
                    struct report *report);

/* Whether a table may be believed. A wrong checksum alone shows only a careless tool, and a stale
 * value alone a careless build. Together they show damage. */

/* How far a stored value may be from the derived one, for the rounding of font compilers. */
int64_t derived_tolerance(const struct field *field);

/* The first of `tags`, which ends with 0, whose table has a wrong checksum; 0 for none. */
bool face_find_wrong_checksum(struct face *face, const uint32_t *tags, uint32_t *wrong,
                              struct report *report);

/* The search for a damaged table, for callers that would otherwise write over the sign of it. */

/* Looks at every table that a value can be derived from, and leaves in `measure->damage` what is
 * wrong with one that is damaged. Only a fault of the machine is a failure. */
bool measure_find_damage(struct measure *measure, struct report *report);

/* How far the letters really lean. */

/* The angle of the stems of H, I and l, as italicAngle would state it, to half a degree. It is
 * absent unless two of them have straight stems that agree. */
enum lookup measure_lean(struct measure *measure, int64_t *angle, struct report *report);

/* What kind of font a face is, as its characters and advances show. */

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
