/* What spreadsheets make of dates, and of text that they take for one. */
#ifndef OTMETA_FORMATS_CELL_DATES_H
#define OTMETA_FORMATS_CELL_DATES_H

#include "formats/csv/spreadsheet.h"

enum likeness cell_compare_date(int64_t held, struct span cell);
/* Whether the cell is the text taken for a date: `01. Mai` for `1.5`, or `May-20` for `May 2020`.
 */
bool cell_is_date_made_of(struct span held, struct span cell);

#endif
