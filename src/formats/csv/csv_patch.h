/* A table of fonts and their fields, as `get --format csv` writes it and spreadsheets save it. */
#ifndef OTMETA_FORMATS_CSV_PATCH_H
#define OTMETA_FORMATS_CSV_PATCH_H

#include "formats/row_table.h"

/* Reports every mistake in the table's shape, under the name `file`. A failure gives no table. */
bool csv_patch_parse(struct row_table **table, struct span bytes, const char *file,
                     struct report *report);

#endif
