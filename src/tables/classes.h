/* OS/2's ways to classify a design: IBM's family class, PANOSE, and the width class. */
#ifndef OTMETA_TABLES_CLASSES_H
#define OTMETA_TABLES_CLASSES_H

#include "tables/field.h"

enum {
    PANOSE_DIGITS = 10,
    /* The family types that give the other digits a meaning. A field's own names are the first's.
     */
    PANOSE_LATIN_TEXT = 2,
    PANOSE_LATIN_HAND_WRITTEN = 3,
    PANOSE_LATIN_DECORATIVE = 4,
    PANOSE_LATIN_SYMBOL = 5
};

extern const struct named_value family_classes[];
extern const struct named_value panose_family_types[], panose_serif_styles[], panose_weights[],
    panose_proportions[], panose_contrasts[], panose_stroke_variations[], panose_arm_styles[],
    panose_letterforms[], panose_midlines[], panose_x_heights[];

bool panose_is_later_digit(const struct field *field);
/* The names of a digit after the first. In an unknown family type only 0 and 1 have any. */
const struct named_value *panose_words(const struct field *digit, int64_t family_type);

enum {
    WIDEST_CLASS = 9
};

/* The position of a usWidthClass on the wdth axis, as a Fixed. An invalid class counts as normal.
 */
int32_t width_class_position(int64_t width_class);

#endif
