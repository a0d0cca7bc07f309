/* Who belongs together: what is kept of each face once its font is closed, sorted into families. */
#ifndef OTMETA_FAMILY_ROSTER_H
#define OTMETA_FAMILY_ROSTER_H

#include "family/appearance.h"
#include "measure/sample.h"
#include "measure/vertical.h"
#include "model/style_link.h"
#include "tables/name.h"

enum {
    MEMBER_ABSENT = INT32_MIN /* the value of a field that the face lacks */
};

enum member_value {
    MEMBER_REVISION,
    MEMBER_OS2_VERSION,
    MEMBER_PANOSE_TYPE,
    MEMBER_WEIGHT,
    MEMBER_WIDTH,
    MEMBER_LOWER_SIZE,
    MEMBER_UPPER_SIZE,
    MEMBER_AVERAGE_WIDTH,
    MEMBER_FIRST_CHARACTER,
    MEMBER_LAST_CHARACTER,
    MEMBER_UNDERLINE,
    MEMBER_X_MAX,
    MEMBER_Y_MAX,
    MEMBER_PANOSE_WEIGHT,
    MEMBER_VENDOR,
    MEMBER_EMBEDDING,
    MEMBER_LICENSE, /* no field, but a checksum of the letters of name ID 13 */
    MEMBER_VALUE_COUNT
};

extern const struct field *const member_fields[MEMBER_VALUE_COUNT];

/* One face. */
struct member {
    struct place place;
    /* By name ID, in the language that a person would pick and without space at the ends. Only IDs
     * 1 to 6, 16, 17, 21, 22 and 25 are kept; any other, and one that cannot be read, is "". */
    const char *names[NAME_ID_VARIATIONS_PREFIX + 1];
    /* Name 16 else 1, and name 17 else 2, safe for a terminal. A face with no family name is a
     * family by itself, labelled with its file. */
    const char *family_label, *style_label;
    const char *default_instance; /* its name, in a variable font that has one; else "" */
    const char *stat_weight;      /* as stat_only_weight gives it; else "" */
    bool has_vertical_metrics;    /* a vhea table */
    bool has_device_heights;      /* a VDMX table */
    size_t axis_count;
    bool is_slanted;       /* by its bits or its angle */
    enum style style;      /* what name 2 states, else what the style bits do */
    uint64_t irregularity; /* how far it is from a regular face */
    int32_t values[MEMBER_VALUE_COUNT];
    struct vertical_metrics metrics; /* units_per_em is 0 where they cannot be read */
    bool is_cjk;                     /* false at ROSTER_HEADERS */
    bool has_reach;
    bool reach_is_whole;  /* no glyph was damaged, or of a kind that cannot be measured */
    bool refuses_metrics; /* `metrics` may fail on it, as far as this depth shows */
    bool is_damaged;      /* set by lint_font: a write would hide its damage */
    int64_t top, bottom;  /* how far its glyphs reach; the baseline counts too */
    int64_t cap_height;   /* the top of its H where that was measured, else sCapHeight, else 0 */
    struct sample sample;
    struct appearance appearance; /* those parts of it that the roster asks for */
    const struct family *family;  /* set by roster_finish */
};

struct family {
    const struct member **members; /* at least one */
    size_t count;
    const struct member *regular;
    const struct member *highest, *lowest; /* NULL where no member has a reach */
    bool may_lack_a_face;                  /* as its roster does */
};

/* A zeroed roster is empty and ready. */
struct roster {
    unsigned parts; /* of enum appearance_part: what is read of the faces that are added */
    struct arena arena;
    struct arena appearances; /* apart, so that it can pass to another roster uncopied */
    struct member *members;   /* in the order in which they were added */
    size_t count;
    bool lacks_a_face; /* one was left out, since it could not be measured */
    /* Set by roster_finish, in the order of their names. Copies of a face are neighbours. */
    struct family *families;
    size_t family_count;
};

/* How much of a face is read. With the first two, what is damaged counts as absent, and only a
 * failure of the machine is an error. With the last two, a face that cannot be measured is one. */
enum roster_depth {
    ROSTER_HEADERS,  /* no glyph is loaded */
    ROSTER_OUTLINES, /* the reach too, except in CJK and bitmap fonts */
    ROSTER_GLYPHS,   /* the reach of every face */
    ROSTER_SAMPLES   /* that, and a sample to draw */
};

/* Adds the face as it is now, with its edits. `measure` is the face's; ROSTER_HEADERS needs none.
 */
bool roster_add_face(struct roster *roster, struct face *face, struct measure *measure,
                     enum roster_depth depth, struct report *report);
/* `selected` has one flag for each face, or is NULL for all. */
bool roster_add_font(struct roster *roster, struct font *font, const bool *selected,
                     enum roster_depth depth, struct report *report);
/* Moves the members of `part`, which is left empty and ready, even on failure. */
bool roster_absorb(struct roster *roster, struct roster *part, struct report *report);
/* Sorts the members into families. Nothing may be added afterwards. */
bool roster_finish(struct roster *roster, struct report *report);
/* The members that a place stands for, which are one face or all of a file's; or NULL. The roster
 * is in the order of its run, and `count` may be NULL. */
const struct member *roster_at(const struct roster *roster, struct place place, size_t *count);
/* Puts each member of `newer` in place of the one for that face, and sorts the families anew.
 * `newer` is left empty and ready. */
bool roster_update(struct roster *roster, struct roster *newer, struct report *report);
/* Finds a face in a finished roster. One whose names have changed since is absent. */
enum lookup roster_find(const struct roster *roster, struct face *face, const struct member **found,
                        struct report *report);
/* The family of that name in a finished roster, or NULL. */
const struct family *roster_find_family(const struct roster *roster, const char *name);
void roster_free(struct roster *roster);

/* Systems match family names in any ASCII letter case, and so does every command: 0 for the same.
 */
int family_name_compare(const char *a, const char *b);
/* Name 16, else name 1, as the font has it; "" where it has neither. */
const char *member_family_name(const struct member *member);
/* The start of its Family (name ID 1), or of a translation of that, which is all that Windows
 * reads. */
struct span menu_name_as_cut(const char *family);
/* The number in its Version (name ID 5); empty where that has none. */
struct span member_version_number(const struct member *member);
/* Appends the least version that is higher than its own. False, with nothing, where there is none.
 */
bool member_append_next_version(const struct member *member, struct buffer *out);
/* Copies what was measured of the same face's glyphs, which no edit changes. */
void member_take_reach(struct member *member, const struct member *measured);
static inline struct span member_name(const struct member *member, unsigned id)
{
    return span_of_string(member->names[id]);
}

enum identity {
    /* One face in two containers or folders, two subsets of it, or a variable font and its static
     * default. */
    SAME_FACE,
    DIFFERENT_FACES,
    IDENTITY_UNKNOWN
};

enum identity identity_of(const struct member *a, const struct member *b);
/* By PostScript name and style: they are copies, or else family-duplicate reports them. */
bool are_named_alike(const struct member *a, const struct member *b);
/* By family, PostScript name and style. */
int member_compare(const struct member *a, const struct member *b);

/* Any group of members as a family. It borrows the array. */
struct family family_of(const struct member **members, size_t count);
/* Sorts the members, and returns how many of `families`, which has room for `count`, they fill. */
size_t families_of(const struct member **members, size_t count, struct family *families);
/* Whether member number `index` of a roster's family is a copy of the one before it. */
bool family_has_copy_at(const struct family *family, size_t index);
/* Copies count once. */
size_t family_face_count(const struct family *family);
/* What the win metrics must reach, on an em of this size, to clip no glyph of the family. */
struct line_metrics family_box(const struct family *family, int64_t units_per_em);

enum {
    LINE_PARTS = 3, /* ascender, descender and gap */
    DIFFERS_IN_USE_TYPO = 1 << SET_COUNT * LINE_PARTS
};

/* Where the members' vertical metrics differ from the regular face's, in proportion to their ems:
 * bit `set * LINE_PARTS + part` for each value, and DIFFERS_IN_USE_TYPO. 0 for a uniform family. */
unsigned family_metric_differences(const struct family *family);

#endif
