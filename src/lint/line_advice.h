/* What the rules for one face's line and for a family's share. */
#ifndef OTMETA_LINT_LINE_ADVICE_H
#define OTMETA_LINT_LINE_ADVICE_H

#include "lint/finding.h"
#include "measure/vertical.h"

/* Google Fonts' bounds as Font Bakery draws them, in percent of the em. */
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

enum fit line_fit(struct line_metrics line, int64_t units_per_em);
/* Whether the line is fit to be copied to other fields. */
bool line_is_sound(struct line_metrics line);

/* Adds a finding, without a remedy, where the face has both sets and they differ. */
bool report_unequal_lines(struct findings *findings, const struct vertical_metrics *metrics);
/* Adds to the latest finding's remedy: the set gets the line, with its gap folded in. */
void offer_line(struct findings *findings, const struct vertical_metrics *metrics,
                enum metric_set set, struct line_metrics line);
/* Adds to the latest finding's remedy: hhea and typo get the line that Windows has had in `model`,
 * so that documents do not reflow. Where that line is unsound, or fits worse when `must_fit`,
 * hhea's is offered instead for the user to weigh. */
void offer_one_line(struct findings *findings, const struct vertical_metrics *metrics,
                    const struct vertical_metrics *model, bool must_fit);

#endif
