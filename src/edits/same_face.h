/* Tells copies of one face from different faces, in a family whose names may all be wrong. */
#ifndef OTMETA_EDITS_SAME_FACE_H
#define OTMETA_EDITS_SAME_FACE_H

#include "family/roster.h"

/* True for one face in two containers or folders, for two subsets of it, and for a variable font
 * and its static default. */
bool are_same_face(const struct member *a, const struct member *b);

#endif
