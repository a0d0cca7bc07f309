/* The check that head's box and hhea's extremes share. */
#ifndef OTMETA_LINT_EXTENTS_H
#define OTMETA_LINT_EXTENTS_H

#include "lint/inspection.h"

enum bound {
    LOWER_BOUND,
    UPPER_BOUND
};

/* Reports a bound that is not the one of the outlines, unless other ink may account for it. */
void check_extent(struct inspection *in, const struct field *field, enum bound bound,
                  const char *source);

#endif
