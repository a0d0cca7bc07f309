/* What each face of a family is to be called. It is settled for all of them at once, since faces
 * are linked by having the same name. */
#ifndef OTMETA_EDITS_NAMING_PLAN_H
#define OTMETA_EDITS_NAMING_PLAN_H

#include "edits/style_text.h"
#include "family/roster.h"

enum style_source {
    STYLE_KEPT, /* only the family changes */
    STYLE_GIVEN,
    STYLE_FROM_NAMES,
    STYLE_FROM_FILE_NAME
};

struct naming {
    const struct member *member;
    bool is_bystander;     /* it is of the new family already, and is not edited */
    struct span stem;      /* its old family, without any word of style */
    struct span style;     /* name 17 */
    struct span menu_name; /* name 1 */
    enum style link;       /* name 2 */
    bool keeps_width;      /* no word tells it, and the whole family has one class */
    bool shares_unique_id; /* with another face */
};

struct naming_plan {
    /* The caller's request. */
    struct span family;
    enum style_source source;
    struct span given_style;
    struct naming *faces; /* each with its member, which must outlast the plan */
    size_t count;

    struct linking linking;
};

/* Fills in the rest. Reports every face whose style cannot be told, or that would end with the name
 * of another. */
bool naming_plan_settle(struct naming_plan *plan, struct arena *arena, struct report *report);
/* NULL for a face that the plan lacks. */
const struct naming *naming_plan_find(const struct naming_plan *plan, struct face *face);

#endif
