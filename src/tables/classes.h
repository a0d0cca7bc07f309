/* The names in OS/2's two ways to classify a design: IBM's family class, and PANOSE. */
#ifndef OTMETA_TABLES_CLASSES_H
#define OTMETA_TABLES_CLASSES_H

#include "tables/field.h"

enum {
    PANOSE_DIGITS = 10,
    /* The names of the digits after the first hold for this family type only. */
    PANOSE_LATIN_TEXT = 2
};

extern const struct named_value family_classes[];
extern const struct named_value panose_family_types[], panose_serif_styles[], panose_weights[],
    panose_proportions[], panose_contrasts[], panose_stroke_variations[], panose_arm_styles[],
    panose_letterforms[], panose_midlines[], panose_x_heights[];

#endif
