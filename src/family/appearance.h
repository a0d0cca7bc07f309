/* What applications take from a face beyond its English names, classes and metrics, which its
 * member of the roster holds. It outlasts the font. */
#ifndef OTMETA_FAMILY_APPEARANCE_H
#define OTMETA_FAMILY_APPEARANCE_H

#include "measure/measure.h"
#include "model/style_link.h"
#include "tables/name_references.h"

/* The parts can be read apart, since some are slow and an edit touches few. */
enum appearance_part {
    PART_HEADERS = 1 << 0,  /* link, slant and embedding */
    PART_NAMES = 1 << 1,    /* translations, instances and labels */
    PART_EM_BOX = 1 << 2,   /* this reads the cmap */
    PART_CLIPPING = 1 << 3, /* this measures every glyph */
    PART_CONTENTS = 1 << 4  /* characters and tables, which no edit changes */
};

enum menu {
    MENU_LINKED,      /* name IDs 1 and 2, as in Word */
    MENU_TYPOGRAPHIC, /* name IDs 16 and 17 */
    MENU_COUNT
};

struct menu_entry {
    const char *family, *style;
};

/* The records of one Windows language other than US English. One that it lacks is "". */
struct translation {
    unsigned language;
    struct menu_entry menus[MENU_COUNT];
};

struct shown_instance {
    const char *position; /* `wdth=100,wght=700`, in the order of the tags */
    const char *style;
    const char *postscript_name; /* the font's, or else the one that systems build */
    bool is_default;
    int32_t weight, width; /* on those axes, as Fixed; 0 where there is no such axis */
    const char *slant;     /* CSS's word, where an axis makes it lean; else NULL */
};

/* The English words for an axis, an instance, a STAT value, a feature or a palette. */
struct shown_label {
    enum name_use_kind kind;
    const char *subject; /* `axis wght`; it holds no index that an edit could shift */
    const char *text;
    unsigned name_id;
};

/* What Windows cuts off on one side of the baseline. */
struct clipped_side {
    size_t glyphs;
    int64_t depth; /* how much the worst one loses, in font units */
};

/* As Fixed. Both are 0 where there is no such axis. */
struct axis_range {
    int32_t min, max;
};

struct character_width {
    uint32_t character, advance;
};

struct contents {
    struct character_width *characters; /* sorted, without controls */
    size_t count;
    uint64_t repertoire; /* the same for faces with the same characters */
    /* Sums over the tables that WOFF2 may transform, and over the others. */
    uint64_t glyph_sum, other_sum;
    uint32_t transformed; /* the same for files in which the same tables are */
};

/* A part that was not read is zeroed. What is damaged counts as absent. */
struct appearance {
    unsigned parts;
    enum style link;                  /* by its bits, which the Bold and Italic buttons go by */
    const char *slant;                /* CSS's word: normal, italic or oblique */
    unsigned embedding;               /* the bits of fsType that count in this version of OS/2 */
    struct translation *translations; /* by language */
    struct shown_instance *instances; /* in stored order */
    struct shown_label *labels;       /* as shown_label_compare orders them */
    size_t translation_count, instance_count, label_count;
    bool has_em_box; /* it is a CJK font whose typo metrics span the em */
    struct clipped_side above, below;
    struct axis_range weights, widths;
    struct contents contents;
};

struct member;

/* Fills `member->appearance`, once the rest of the member has been read. Only the last three parts
 * need `measure`. Only a fault of the machine is a failure. */
bool appearance_read(struct member *member, struct face *face, struct measure *measure,
                     unsigned parts, struct arena *arena, struct report *report);

/* The steps of reading a member. */

/* Moves the text into the arena, without space at its ends. It is "" where memory runs out. */
const char *keep_trimmed(struct buffer *text, struct arena *arena, struct report *report);
void contents_read(struct measure *measure, struct contents *contents, struct arena *arena,
                   struct report *attempt);

/* What a menu lists the face under. `translation` is NULL for English, which also stands in for
 * each name that a translation lacks. */
struct menu_entry member_menu_entry(const struct member *member, enum menu menu,
                                    const struct translation *translation);
/* NULL where the face has no names in that language. */
const struct translation *member_translation(const struct member *member, unsigned language);
/* By kind and subject. */
int shown_label_compare(const struct shown_label *a, const struct shown_label *b);

#endif
