/* The words of a style such as `SemiBold Condensed Italic`, in any spelling, and what they mean. */
#ifndef OTMETA_NAMES_STYLES_H
#define OTMETA_NAMES_STYLES_H

#include "base/buffer.h"
#include "model/style_link.h"

enum word_kind {
    WORD_UNKNOWN,
    WORD_REGULAR, /* Regular, Roman, Normal: it says only that there is nothing to say */
    WORD_WEIGHT,
    WORD_WIDTH,
    WORD_ITALIC,
    WORD_OBLIQUE,
    WORD_VARIANT /* Display, 10pt, Outline: known to be none of the above */
};

/* A usWeightClass or usWidthClass: the usual one for a word, and those that real fonts also give
 * it. All zero where there is no such word. */
struct word_class {
    int usual, least, most;
};

enum {
    WEIGHT_THIN = 100,
    WEIGHT_REGULAR = 400, /* the usual class of Book too */
    WEIGHT_MEDIUM = 500,
    WEIGHT_BOLD = 700,
    WIDTH_NORMAL = 5
};

/* What a style without a word for it has. */
extern const struct word_class regular_weight, normal_width;

static inline bool word_class_suits(struct word_class word, int64_t value)
{
    return value >= word.least && value <= word.most;
}

/* Whether the weight class is further from the word than a designer's liberty goes. */
bool weight_contradicts(struct word_class word, int64_t weight);

struct style_word {
    struct span text; /* as it was spelt; `Semi Bold` is one word */
    enum word_kind kind;
    struct word_class range;
    bool is_abbreviated; /* `It`, `SmBd`: in a family's name it may well mean something else */
};

/* Its usual class; 1 for a word without one, such as a slope; 0 for no word. */
static inline int word_value(struct style_word word)
{
    return word.text.size == 0 ? 0 : word.range.usual ? word.range.usual : 1;
}

/* Takes the first word off `rest`; false where none is left. Words end at spaces, `-`, `_` and
 * commas, and known ones also where they run together, as in `BoldItalic` or `bolditalic`. */
bool style_next_word(struct span *rest, struct style_word *word);

struct style_meaning {
    struct word_class weight, width; /* of the last such word */
    bool is_italic, is_oblique;
    bool has_known_word, has_unknown_word, has_variant;
    bool is_contradictory; /* two weights, or two widths */
};

struct style_meaning style_meaning(struct span style);

/* A style with no word for its weight is regular, and one with none for its width normal. */
static inline struct word_class style_weight(struct style_meaning meaning)
{
    return meaning.weight.usual ? meaning.weight : regular_weight;
}

static inline struct word_class style_width(struct style_meaning meaning)
{
    return meaning.width.usual ? meaning.width : normal_width;
}

/* Whether the words state a weight, be it Regular, that the class suits. */
bool style_states_weight(struct span style, int64_t weight);

static inline bool style_is_sloped(struct style_meaning meaning)
{
    return meaning.is_italic || meaning.is_oblique;
}

/* Book stands for Regular in a family that has no Regular, and Oblique for Italic. */
struct linking {
    bool book_is_regular, oblique_is_italic;
    bool bold_is_a_class; /* it goes in the Family name, as Light does */
};

/* Book is the usual weight and Oblique a slope, whichever face they are linked to. */
extern const struct linking by_meaning;

enum word_role {
    ROLE_REGULAR = 1 << 0,
    ROLE_BOLD = 1 << 1,
    ROLE_ITALIC = 1 << 2,
    ROLE_CLASS = 1 << 3, /* any other weight, width or slope */
    ROLE_OTHER = 1 << 4, /* Display, 10pt, and all that is unknown */
    ROLES_OF_MENU = ROLE_CLASS | ROLE_OTHER,
    ROLES_OF_WWS = ROLE_BOLD | ROLE_ITALIC | ROLE_CLASS
};

enum word_role word_role(struct style_word word, struct linking linking);
/* Appends the words that have one of the roles, each after a space unless `out` is empty. */
void style_append_words(struct buffer *out, struct span style, unsigned roles,
                        struct linking linking);
bool style_has_role(struct span style, unsigned roles, struct linking linking);
enum style style_link_of(struct span style, struct linking linking);

/* Appends the style with one space between its words, a capital on each known one, and Bold and
 * Italic in full. `Regular` stays only as the last word of a style with no weight or slope. */
void style_append_tidied(struct buffer *out, struct span style);
bool style_has_word(struct span style, struct style_word word);
/* Appends the words of `style` that `other` lacks, as style_append_words does. */
void style_append_except(struct buffer *out, struct span style, struct span other);

enum style_dimension {
    DIMENSION_WIDTH,
    DIMENSION_WEIGHT,
    DIMENSION_SLOPE,
    DIMENSION_COUNT
};

/* A style without its order and spacing. A word that it lacks is empty. */
struct style_parts {
    struct style_word words[DIMENSION_COUNT];
    char others[64]; /* the other words, run together in lower case */
    bool is_contradictory;
};

struct style_parts style_parts(struct span style, struct linking linking);
/* `SmBd` is the same as `Semi Bold`, but `Heavy` is not `Black`: a family may have both. */
bool style_words_equal(struct style_word a, struct style_word b);
bool style_parts_equal(const struct style_parts *a, const struct style_parts *b);
bool styles_equal(struct span a, struct span b, struct linking linking);
/* In weight, width or slope, whatever the words. */
bool styles_differ_in_meaning(struct span one, struct span other);

#endif
