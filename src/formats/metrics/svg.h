/* A picture of sample glyphs against their metric lines. */
#ifndef OTMETA_FORMATS_SVG_H
#define OTMETA_FORMATS_SVG_H

#include "edits/metrics.h"

/* A row for each member in a finished roster that has samples. With a request, each row shows the
 * metrics before and after it. */
bool svg_draw_metrics(const struct roster *roster, const struct metrics_request *request,
                      struct buffer *out, struct report *report);

#endif
