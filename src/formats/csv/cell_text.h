/* What becomes of text when a spreadsheet opens or saves a table in the wrong encoding. */
#ifndef OTMETA_FORMATS_CELL_TEXT_H
#define OTMETA_FORMATS_CELL_TEXT_H

#include "formats/csv/spreadsheet.h"

/* Never LIKENESS_SAME. `is_legacy` is as for spreadsheet_compare. */
enum likeness cell_compare_text(struct span held, struct span cell, bool is_legacy);

#endif
