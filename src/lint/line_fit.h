/* Google Fonts' bounds on the height of a line, as Font Bakery draws them. */
#ifndef OTMETA_LINT_LINE_FIT_H
#define OTMETA_LINT_LINE_FIT_H

#include "measure/vertical.h"

/* In percent of the em. */
enum {
    TIGHTEST_LINE = 120,
    LOOSEST_GOOD_LINE = 150,
    LOOSEST_LINE = 200
};

enum fit {
    FIT_GOOD,
    FIT_TIGHT,
    FIT_LOOSE,
    FIT_FAR_TOO_LOOSE
};

static inline enum fit line_fit(struct line_metrics line, int64_t units_per_em)
{
    int64_t height = line_total(line) * 100;
    if (height < TIGHTEST_LINE * units_per_em)
        return FIT_TIGHT;
    if (height > LOOSEST_LINE * units_per_em)
        return FIT_FAR_TOO_LOOSE;
    return height > LOOSEST_GOOD_LINE * units_per_em ? FIT_LOOSE : FIT_GOOD;
}

#endif
