/* The little that the rules for families need to know of each face once its font is closed. */
#ifndef OTMETA_LINT_MEMBERS_H
#define OTMETA_LINT_MEMBERS_H

#include "lint/inspection.h"
#include "lint/ruleset.h"
#include "model/family.h"

enum {
    MEMBER_ABSENT = INT32_MIN
};

/* The first eight are in font units. */
enum member_value {
    MEMBER_HHEA_ASCENDER,
    MEMBER_HHEA_DESCENDER,
    MEMBER_HHEA_GAP,
    MEMBER_TYPO_ASCENDER,
    MEMBER_TYPO_DESCENDER,
    MEMBER_TYPO_GAP,
    MEMBER_WIN_ASCENT,
    MEMBER_WIN_DESCENT,
    MEMBER_SELECTION,
    MEMBER_UNITS_PER_EM,
    MEMBER_REVISION,
    MEMBER_PANOSE_TYPE,
    MEMBER_WEIGHT,
    MEMBER_WIDTH,
    MEMBER_LOWER_SIZE,
    MEMBER_UPPER_SIZE,
    MEMBER_VALUE_COUNT
};

extern const struct field *const member_fields[MEMBER_VALUE_COUNT];

struct member {
    struct place place;
    struct family_key key;
    const char *menu_name; /* name 1 */
    enum style style;
    int32_t values[MEMBER_VALUE_COUNT];
    /* How far the ink goes above and below the baseline; not measured in CJK and bitmap fonts. */
    bool has_reach;
    int32_t height, depth;
};

/* A zeroed list is empty and ready. */
struct members {
    struct arena arena;
    struct member *items;
    size_t count;
};

/* What a rule for families looks at. */
struct relatives {
    struct findings *findings;
    const struct member **members; /* at least one; a rule may reorder them */
    size_t count;
};

bool members_add_face(struct members *list, struct inspection *in, const struct ruleset *rules,
                      struct report *report);
bool members_include(struct members *list, const struct members *other, struct report *report);
void members_free(struct members *list);

/* Runs the rules for families. The findings point into the list. */
bool members_check(const struct members *list, const struct ruleset *rules,
                   struct findings *findings, struct report *report);

/* The order of the faces' paths, for qsort over pointers to them. */
int members_compare_places(const void *a, const void *b);

#endif
