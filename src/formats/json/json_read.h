/* Patches and tables of fonts in JSON. */
#ifndef OTMETA_FORMATS_JSON_JSON_READ_H
#define OTMETA_FORMATS_JSON_JSON_READ_H

#include "formats/patch/document.h"
#include "formats/patch/row_table.h"

/* Reading a JSON dump, or an object of FIELD and VALUE pairs, as a patch. */

/* Reports each mistake and reads on. `report` is not NULL. */
void json_patch_read(struct document *document, struct source *source, struct report *report);

/* The array that `get --format json` prints, or its rows one by one, taken back as a patch. */

/* Reports every mistake in the table's shape. `file` is for messages, and `report` is not NULL. On
 * failure `*table` is NULL. So it is for one object without a path, which is no table. */
bool json_rows_parse(struct row_table **table, struct source *source, const char *file,
                     struct report *report);

#endif
