/* Patches and tables of fonts in JSON. */
#ifndef OTMETA_FORMATS_JSON_JSON_READ_H
#define OTMETA_FORMATS_JSON_JSON_READ_H

#include "formats/patch/document.h"
#include "formats/patch/row_table.h"

/* Reads a dump, or an object of FIELD and VALUE pairs. Reports each mistake and reads on. `report`
 * is not NULL. */
void json_patch_read(struct document *document, struct source *source, struct report *report);

/* Reads the array that `get --format json` prints, or its rows one by one, and reports every
 * mistake in its shape. `file` is for messages, and `report` is not NULL. `*table` is NULL after a
 * failure, and for one object without a path, which is no table. */
bool json_rows_parse(struct row_table **table, struct source *source, const char *file,
                     struct report *report);

#endif
