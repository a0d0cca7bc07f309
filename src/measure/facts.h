/* What a face's tables say of it without any glyph being measured. */
#ifndef OTMETA_MEASURE_FACTS_H
#define OTMETA_MEASURE_FACTS_H

#include "model/font.h"

/* Reads the tables behind face_number and face_has_cmap_subtable, so that those cannot afterwards
 * take a lack of memory for an absent value. A damaged table is no error. */
bool face_load_headers(struct face *face, struct report *report);

/* Reads a field that a measurement starts from. It is an error if the face lacks it. */
bool face_input(struct face *face, const struct field *field, int64_t *value,
                struct report *report);
/* Whether the two have the same stored table, or both none. */
bool faces_share_table(const struct face *a, const struct face *b, uint32_t tag);

/* 0 without a maxp table. */
unsigned face_glyph_count(struct face *face);
bool face_has_outlines(struct face *face);
bool face_has_colour_bitmaps(const struct face *face);
/* The table of glyphs that are drawn in a way that cannot be measured, such as SVG; 0 for none. */
uint32_t face_unmeasurable_table(struct face *face);

bool face_has_cmap_subtable(struct face *face, unsigned platform, unsigned encoding);
/* Whether Windows has a Unicode subtable in it, or else takes it for a symbol font. */
bool face_has_windows_unicode(struct face *face);
bool face_is_symbol_font(struct face *face);
/* The bits of ulCodePageRange1 for its legacy East Asian subtables, if it has no Unicode one. */
uint32_t face_legacy_code_pages(struct face *face);

/* The name of its Windows 3.1 font page, or NULL. */
const char *face_font_page(struct face *face);

/* Whether it has TrueType outlines with a font program or glyph instructions. */
bool face_is_hinted(struct face *face);

#endif
