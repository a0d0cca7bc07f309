/* A family's styles on one set of axes: all that STAT is built from. */
#ifndef OTMETA_EDITS_STAT_DESIGN_H
#define OTMETA_EDITS_STAT_DESIGN_H

#include "edits/stat/stat.h"
#include "edits/stat/terms.h"

/* `former` is the face's present STAT. */
bool design_gather(struct face *face, const struct style_survey *survey,
                   const struct face_stat *former, struct arena *arena, struct design *design,
                   struct report *report);
/* The index of the axis, or the number of axes where the design has none such. */
size_t design_find_axis(const struct design *design, uint32_t tag);

#endif
