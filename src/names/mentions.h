/* A family and a style as other names spell them: `Case Sans` in `CaseSans-Bold` or `case_sans`. */
#ifndef OTMETA_NAMES_MENTIONS_H
#define OTMETA_NAMES_MENTIONS_H

#include "names/styles.h"

enum family_ending {
    ENDS_WORD,
    MAY_RUN_ON,     /* into a capital or a digit, as in `TerminusBold` */
    AFTER_ANYTHING, /* the same, and it may begin at a capital within a word: `ACMESample` */
    ANYWHERE        /* in these two, a very short family is sought only as for MAY_RUN_ON */
};

/* The first mention at or after `from` that begins a word. Letter case, spaces, `-` and `_` do not
 * count. */
bool family_find(struct span text, size_t from, struct span family, enum family_ending ending,
                 struct span *mention);

/* What follows `family` in a name that begins with it, in any spelling. False for another name. */
bool name_after_family(struct span name, struct span family, struct span *rest);
/* Letter case, spaces, `-` and `_` do not count. */
bool names_are_spelt_alike(struct span a, struct span b);

enum ending_words {
    ENDING_PLAIN = 0, /* weights, widths and slopes in full, and Regular */
    ENDING_ABBREVIATED = 1 << 0,
    ENDING_VARIANTS = 1 << 1,
    ENDING_LINK_ONLY = 1 << 2 /* of the plain ones, only Regular, Bold and the slopes */
};

/* The known words with which a name ends. Its first word is never among them. */
struct span name_ending(struct span name, unsigned words);
/* What comes before that ending, without the space between. */
struct span name_before(struct span name, struct span ending);
/* As name_after_family, but the name may shorten the family's words or leave out its last ones, as
 * `LM Roman 10` does with `Latin Modern Roman`. */
bool name_after_abbreviation(struct span name, struct span family, struct span *rest);
/* The words of style in a family name, a full name or a PostScript name of this family. */
struct span style_within(struct span name, struct span family);
/* What follows the last `-`; false where there is none. */
bool name_after_hyphen(struct span name, struct span *rest);

#endif
