/* The array that `get --format json` prints, taken back as a patch. */
#ifndef OTMETA_FORMATS_JSON_ROWS_H
#define OTMETA_FORMATS_JSON_ROWS_H

#include "formats/row_table.h"

/* Reports every mistake in the table's shape. `file` is for messages, and `report` is not NULL. On
 * failure `*table` is NULL. */
bool json_rows_parse(struct row_table **table, struct source *source, const char *file,
                     struct report *report);

#endif
