/* The words of a style such as `SemiBold Condensed Italic`, in any spelling, and what they mean. */
#ifndef OTMETA_MODEL_STYLE_WORDS_H
#define OTMETA_MODEL_STYLE_WORDS_H

#include "base/bytes.h"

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
    WEIGHT_REGULAR = 400, /* the usual class of Book too */
    WEIGHT_BOLD = 700,
    WIDTH_NORMAL = 5
};

/* What a style without a word for it has. */
extern const struct word_class regular_weight, normal_width;

static inline bool word_class_suits(struct word_class word, int64_t value)
{
    return value >= word.least && value <= word.most;
}

struct style_word {
    struct span text; /* as it was spelt; `Semi Bold` is one word */
    enum word_kind kind;
    struct word_class range;
    bool is_abbreviated; /* `It`, `SmBd`: in a family's name it may well mean something else */
};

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

static inline bool style_is_sloped(struct style_meaning meaning)
{
    return meaning.is_italic || meaning.is_oblique;
}

#endif
