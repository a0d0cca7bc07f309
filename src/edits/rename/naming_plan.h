/* What each face of a family is to be called. It is settled for all of them at once, since faces
 * are linked by having the same name. */
#ifndef OTMETA_EDITS_RENAME_NAMING_PLAN_H
#define OTMETA_EDITS_RENAME_NAMING_PLAN_H

#include "family/roster.h"
#include "names/mentions.h"
#include "names/scheme.h"

enum style_source {
    STYLE_KEPT, /* only the family changes */
    STYLE_GIVEN,
    STYLE_FROM_NAMES,
    STYLE_FROM_FILE_NAME
};

/* What a restyle settles for a face, and for its copies alike. */
struct placing {
    struct span menu_name; /* name 1 */
    enum style link;       /* name 2 */
    bool is_alone;         /* under that name */
    /* A face of another style has the same. */
    bool shares_unique_id, shares_full_name, shares_postscript_name;
    bool shares_width, is_out_of_weight_order;
};

struct naming {
    const struct member *member;
    const struct naming_plan *plan;
    bool is_bystander; /* it is of the new family already, and is not edited */
    /* The rest is for a restyle. */
    struct span stem;  /* its old family, without any word of style */
    struct span style; /* name 17 */
    bool is_misnamed;  /* the menus call it by another style */
    struct placing placing;
};

struct naming_plan {
    /* The caller's request. */
    struct span family;
    enum style_source source;
    struct span given_style;
    struct naming *faces; /* each with its member, which must outlast the plan */
    size_t count;
    size_t font; /* the index in the run of one of them */

    /* Words of style that end the old family's name, and must follow the new one. */
    struct span kept_words;
    /* Words of every face's style that the new family's name has too, and so leave the style. */
    struct span absorbed_words;
    struct linking linking;
    bool is_refused;
};

/* Fills in the rest, once a restyle has its stems, and reorders the faces. Reports every face whose
 * style cannot be told, or that would end with the name of another. */
bool naming_plan_settle(struct naming_plan *plan, struct arena *arena, struct report *report);

static inline struct span naming_old_family(const struct naming *face)
{
    return span_of_string(member_family_name(face->member));
}

static inline bool naming_keeps_family(const struct naming *face)
{
    return span_equal(naming_old_family(face), face->plan->family);
}

/* The steps of a plan. */

/* Telling the family from the words of style in its name. */

/* Those that end the family's name, where no other name would tell the style; else empty. */
struct span style_ending_of(const struct member *member);
/* Gives each face its stem. False where the faces are of unrelated families. */
bool find_stems(struct naming_plan *plan);

/* Telling a face's style from its own names, or from its file's. */

/* Whether the face is a variable font whose default instance tells its style. */
bool style_is_instances(const struct member *member);
/* Each appends the style untidied, or reports that it cannot be told. */
bool style_from_names(const struct member *member, struct span stem, struct buffer *style,
                      struct report *report);
/* `family` is the new one. */
bool style_from_file_name(const struct member *member, struct span family, struct span stem,
                          struct buffer *style, struct report *report);

/* Gives each of `faces`, which have their styles, its name 1 and its link. False when memory runs
 * out. */
bool link_faces(struct naming_plan *plan, struct naming **faces, size_t count, struct arena *arena);

#endif
