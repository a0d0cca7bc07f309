/* A family's name as other names spell it: `Case Sans` in `CaseSans-Bold` or `case_sans`. */
#ifndef OTMETA_EDITS_FAMILY_TEXT_H
#define OTMETA_EDITS_FAMILY_TEXT_H

#include "base/report.h"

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

/* Latin letters lose their accents, and all else beyond printable ASCII is dropped. */
void family_append_ascii(struct buffer *out, struct span text);
/* The same, and without what a PostScript name cannot hold. */
void family_append_postscript(struct buffer *out, struct span text);
/* Appends a legal PostScript name: the family, `-` and the style, or the family alone where the
 * style is empty. False where the family had to be cut short for that. */
bool postscript_name_build(struct buffer *out, struct span family, struct span style);
/* The same with an ending that is kept as it is, such as `-BoldIt` or `MT`. */
bool postscript_name_join(struct buffer *out, struct span family, struct span ending);
/* Whether enough of the text is left in a PostScript name to stand for it. */
bool postscript_can_spell(struct span text);
/* For where postscript_name_build or postscript_name_join has returned false. */
void warn_of_cut_family(struct report *report);

#endif
