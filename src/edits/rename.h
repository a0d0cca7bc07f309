/* A new family name, and perhaps a new style, in every name that is built from them. */
#ifndef OTMETA_EDITS_RENAME_H
#define OTMETA_EDITS_RENAME_H

#include "edits/naming_plan.h"
#include "model/change.h"

/* The strings belong to the caller. */
struct rename {
    const char *family; /* NULL where there is a suffix */
    const char *from;   /* only faces of this family change; NULL for any */
    const char *suffix; /* a word to add to each family's name, or NULL */
    enum style_source style_source;
    const char *style;              /* for STYLE_GIVEN */
    const struct naming_plan *plan; /* for any source but STYLE_KEPT: see rename_prepare */
};

/* Reports the mistakes that can be found without a font. */
bool rename_check(const struct rename *rename, struct report *report);
/* Whether faces of this family are to change. */
bool rename_concerns(const struct rename *rename, struct span family);
/* Adds the plain changes for one face to `changes`. */
bool rename_resolve(const struct rename *rename, struct face *face, struct change_list *changes,
                    struct report *report);

#endif
