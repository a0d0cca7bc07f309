/* Whether a table may be believed. A wrong checksum alone shows only a careless tool, and a stale
 * value alone a careless build. Together they show damage. */
#ifndef OTMETA_MEASURE_EVIDENCE_H
#define OTMETA_MEASURE_EVIDENCE_H

#include "model/font.h"

/* How far a stored value may be from the derived one, for the rounding of font compilers. */
int64_t derived_tolerance(const struct field *field);

/* The first of `tags`, which ends with 0, whose table has a wrong checksum; 0 for none. */
bool face_find_wrong_checksum(struct face *face, const uint32_t *tags, uint32_t *wrong,
                              struct report *report);

#endif
