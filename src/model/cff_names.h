/* What a face's CFF says about it. */
#ifndef OTMETA_MODEL_CFF_NAMES_H
#define OTMETA_MODEL_CFF_NAMES_H

#include "model/font.h"
#include "tables/cff.h"

/* Reads little more of the table than its names, Top DICT and strings. */
enum lookup face_cff(struct face *face, struct cff *cff, struct report *report);
bool faces_share_cff(struct font *font, size_t one, size_t other);
/* Whether another face of the collection has the same CFF. */
bool face_shares_cff(struct face *face);
/* A number of the Top DICT, as a Fixed. False where the entry is absent. */
bool cff_fixed(const struct cff *cff, enum cff_operator key, int64_t *value);

#endif
