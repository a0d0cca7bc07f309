/* Edits that work names out: a new family or style, the style link alone, and `auto`. */
#ifndef OTMETA_EDITS_RENAME_RENAME_H
#define OTMETA_EDITS_RENAME_RENAME_H

#include "edits/rename/naming_plan.h"
#include "model/change.h"

/* The strings belong to the caller. */
struct rename {
    const char *family; /* NULL where there is a suffix, or each family keeps its name */
    const char *from;   /* only faces of this family change; `OLD*` for all that begin so */
    const char *suffix; /* a word to add to each family's name, or NULL */
    bool keeps_family;
    const char *language; /* a BCP 47 tag: the family gets its name in that language alone */
    enum style_source style_source;
    const char *style; /* for STYLE_GIVEN */
    /* Set by rename_plan, in the order of their places. */
    const struct naming *namings;
    size_t naming_count;
};

/* Reports the mistakes that can be found without a font. */
bool rename_check(const struct rename *rename, struct report *report);
/* Settles what each face of the finished roster is to be called. A family for which that fails is
 * reported, and refused when its faces are resolved; false where no family is left. */
bool rename_plan(struct rename *rename, const struct roster *roster, struct arena *arena,
                 struct report *report);
/* NULL for a face that the rename does not concern, or that was not in the roster. */
const struct naming *rename_naming_of(const struct rename *rename, struct face *face);
/* Adds the plain changes for one face to `changes`. */
bool rename_resolve(const struct rename *rename, struct face *face, struct change_list *changes,
                    struct report *report);

/* The style link: fsSelection, macStyle and name 2, set together. */
bool style_resolve(enum style style, struct face *face, struct change_list *changes,
                   struct report *report);

/* Whether `auto` derives this name. For any other it is text. */
bool name_is_derivable(int32_t id);
/* Carries out each CHANGE_NAME_AUTO, from the names as the other changes have left them. */
bool derived_names_apply(struct face *face, const struct change_list *changes,
                         struct report *report);

#endif
