/* What `otmeta metrics` prints, as text and as JSON. */
#ifndef OTMETA_FORMATS_REPORTS_METRICS_REPORT_H
#define OTMETA_FORMATS_REPORTS_METRICS_REPORT_H

#include "edits/metrics/metrics.h"
#include "family/roster.h"
#include "formats/json/json_text.h"
#include "measure/clipping.h"

void metrics_text_face(const struct member *face, struct clipping clipping, struct buffer *out);
/* The cells of the face's row in a table, each ended by a tab, and then a line break. */
void metrics_text_row(const struct member *face, struct clipping clipping, struct buffer *rows);
/* Lines the rows up under their headings. */
void metrics_text_table(struct span rows, struct buffer *out);
void metrics_text_family(const struct family *family, struct buffer *out);

/* Each is one element of an array. */
void metrics_json_face(const struct member *face, struct clipping clipping,
                       struct json_writer *json);
void metrics_json_family(const struct family *family, struct json_writer *json);

/* A picture of sample glyphs against their metric lines, with a row for each face of a finished
 * roster that has samples. With an edit, each row shows the metrics before and after it. */
bool svg_draw_metrics(const struct roster *roster, const struct metrics_edit *edit,
                      struct buffer *out, struct report *report);

#endif
