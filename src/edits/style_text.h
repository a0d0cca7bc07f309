/* A style as text: its spelling, its parts, and where it stands within a longer name. */
#ifndef OTMETA_EDITS_STYLE_TEXT_H
#define OTMETA_EDITS_STYLE_TEXT_H

#include "base/buffer.h"
#include "model/style_link.h"
#include "model/style_words.h"

/* Book stands for Regular in a family that has no Regular, and Oblique for Italic. */
struct linking {
    bool book_is_regular, oblique_is_italic;
};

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
bool style_parts_equal(const struct style_parts *a, const struct style_parts *b);
bool styles_equal(struct span a, struct span b, struct linking linking);
/* In weight, width or slope, whatever the words. */
bool styles_differ_in_meaning(struct span one, struct span other);

/* What follows `family` in a name that begins with it, in any spelling. False for another name. */
bool name_after_family(struct span name, struct span family, struct span *rest);
/* Letter case, spaces, `-` and `_` do not count. */
bool names_are_spelt_alike(struct span a, struct span b);

enum ending_words {
    ENDING_PLAIN = 0, /* weights, widths and slopes in full, and Regular */
    ENDING_ABBREVIATED = 1 << 0,
    ENDING_VARIANTS = 1 << 1
};

/* The known words with which a name ends. Its first word is never among them. */
struct span name_ending(struct span name, unsigned words);
/* What comes before that ending, without the space between. */
struct span name_before(struct span name, struct span ending);
/* Whether the name is the family and the style with letters left out, as `LMRoman10-Bd` is of
 * `Latin Modern Roman` and `10 Bold`, and could not stand for a sibling as well. */
bool name_abbreviates(struct span name, struct span family, struct span style,
                      struct linking linking);
/* What follows the last `-`; false where there is none. */
bool name_after_hyphen(struct span name, struct span *rest);

#endif
