/* A CFF says in ASCII what a font's names and weight class say. */
#ifndef OTMETA_EDITS_CFF_WORDING_H
#define OTMETA_EDITS_CFF_WORDING_H

#include "base/report.h"

/* Appends a name on one line, with `(c)` for `©` and without accents. */
void cff_spell_name(struct span name, struct buffer *out);
/* Whether the CFF's text says what the name says, as any compiler would put it. So it does where
 * the name has no Latin letter or digit to put. */
bool cff_says_name(struct span text, struct span name, struct report *report);

/* The word for a usWeightClass. The style's own is taken where it fits: 250 may be Thin. */
void cff_spell_weight(int64_t weight_class, struct span style, struct buffer *out);
bool cff_says_weight(struct span text, int64_t weight_class);

#endif
