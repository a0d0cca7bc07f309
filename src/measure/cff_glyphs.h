/* Measures the glyphs of a CFF table without FreeType, which takes several times as long. */
#ifndef OTMETA_MEASURE_CFF_GLYPHS_H
#define OTMETA_MEASURE_CFF_GLYPHS_H

#include "measure/box.h"
#include "model/font.h"

struct cff_glyphs;
struct scaler;

/* Leaves NULL where the face has no CFF, or one that is irregular or scales its glyphs. Only a
 * fault of the machine is a failure. */
bool cff_glyphs_open(struct cff_glyphs **glyphs, struct face *face, struct scaler *scaler,
                     struct report *report);
/* Accepts NULL. */
void cff_glyphs_close(struct cff_glyphs *glyphs);
/* False for a glyph that is left to FreeType. Glyphs are read fastest in their order. */
bool cff_glyphs_measure(struct cff_glyphs *glyphs, size_t glyph, struct glyph_ink *ink);

#endif
