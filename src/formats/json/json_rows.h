/* The array that `get --format json` prints, or its rows one by one, taken back as a patch. */
#ifndef OTMETA_FORMATS_JSON_ROWS_H
#define OTMETA_FORMATS_JSON_ROWS_H

#include "formats/row_table.h"

/* Reports every mistake in the table's shape. `file` is for messages, and `report` is not NULL. On
 * failure `*table` is NULL. So it is for one object without a path, which is no table. */
bool json_rows_parse(struct row_table **table, struct source *source, const char *file,
                     struct report *report);

#endif
