/* Which family a face belongs to, and which member of it the face is. */
#ifndef OTMETA_MODEL_FAMILY_H
#define OTMETA_MODEL_FAMILY_H

#include "model/font.h"

/* The strings are safe for a terminal. */
struct family_key {
    /* Name 16, else name 1. A face with neither is a family by itself, named for its file. */
    const char *family;
    /* The PostScript name and the subfamily, which a copy in another container keeps. */
    const char *member;
    const char *style; /* the subfamily alone: name 17, else name 2 */
};

/* The strings are kept in `arena`. A name that cannot be read counts as absent. */
bool face_family_key(struct face *face, struct arena *arena, struct family_key *key,
                     struct report *report);
/* Sorts by family, then by member; 0 for two copies of one member. */
int family_key_compare(struct family_key a, struct family_key b);
bool family_key_same_family(struct family_key a, struct family_key b);

#endif
