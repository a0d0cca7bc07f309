/* Two releases of some fonts: which faces are the same, and what their files hold. */
#ifndef OTMETA_FAMILY_RELEASES_H
#define OTMETA_FAMILY_RELEASES_H

#include "family/roster.h"

enum {
    /* What a roster needs of each face, to be compared with another release. */
    PARTS_OF_A_RELEASE = PART_HEADERS | PART_NAMES | PART_EM_BOX | PART_CLIPPING | PART_CONTENTS
};

struct counterpart {
    const struct member *face; /* NULL where the other release lacks it */
    const struct family *family;
};

/* For each member of `from`, the one of `among` that is the same face, whatever its path and
 * container and even under another family name. Both are finished. NULL when memory runs out. */
struct counterpart *counterparts_find(const struct roster *from, const struct roster *among,
                                      struct arena *arena);

/* NULL where the face lacks the character. */
const struct character_width *contents_find(const struct contents *contents, uint32_t character);
/* Whether two characters are equally wide, for the em of each one's face. */
bool have_same_advance(const struct member *a, const struct character_width *of_a,
                       const struct member *b, const struct character_width *of_b);
/* Dates, signatures and the container do not count. */
bool contents_differ(const struct contents *a, const struct contents *b);

#endif
