/* What a face's tables say of it without any glyph being measured. */
#ifndef OTMETA_MEASURE_FACTS_H
#define OTMETA_MEASURE_FACTS_H

#include "model/font.h"

#define TAG_CMAP TAG('c', 'm', 'a', 'p')
#define TAG_LOCA TAG('l', 'o', 'c', 'a')
#define TAG_MAXP TAG('m', 'a', 'x', 'p')

/* Reads the tables behind face_number and face_has_cmap_subtable, so that those cannot afterwards
 * take a lack of memory for an absent value. A damaged table is no error. */
bool face_load_headers(struct face *face, struct report *report);

bool face_has_outlines(struct face *face);
bool face_has_cmap_subtable(struct face *face, unsigned platform, unsigned encoding);
/* Whether it has TrueType outlines with a font program or glyph instructions. */
bool face_is_hinted(struct face *face);

#endif
