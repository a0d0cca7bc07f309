/* A new family name, in every name that is built from it. */
#ifndef OTMETA_EDITS_RENAME_H
#define OTMETA_EDITS_RENAME_H

#include "model/change.h"

/* The strings belong to the caller. */
struct rename {
    const char *family;
    const char *from; /* only faces of this family change; NULL for any */
};

/* Reports the mistakes that can be found without a font. */
bool rename_check(const struct rename *rename, struct report *report);
/* Whether faces of this family are to change. */
bool rename_concerns(const struct rename *rename, struct span family);
/* Adds the plain changes for one face to `changes`. */
bool rename_resolve(const struct rename *rename, struct face *face, struct change_list *changes,
                    struct report *report);

#endif
