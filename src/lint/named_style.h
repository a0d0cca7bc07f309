/* The style that a face's names state. A file's name never counts. */
#ifndef OTMETA_LINT_NAMED_STYLE_H
#define OTMETA_LINT_NAMED_STYLE_H

#include "lint/inspection.h"
#include "names/scheme.h"

struct named_style {
    unsigned id; /* 17, else 2 */
    const char *text;
    struct style_meaning meaning;
    enum style link;           /* what name 2 says, if it is one of the four */
    struct style_meaning full; /* of what follows the family in name 4, or else in name 6 */
};

const struct named_style *named_style_of(struct inspection *in);
/* The meaning of all the words of any name. */
struct style_meaning name_meaning(struct inspection *in, unsigned id);
/* Name 16, or else name 1 without the words of `style` at its end: `Sample` for `Sample Light`. */
struct span family_for_style(struct inspection *in, const char *style);
/* Whether fsSelection has ITALIC or OBLIQUE; without OS/2, macStyle counts. */
bool is_marked_as_sloped(struct inspection *in);
/* name_after_family for strings: NULL where `name` does not begin with the words of `start`. */
const char *name_after(const char *name, const char *start);

#endif
