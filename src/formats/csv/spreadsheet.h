/* What spreadsheets do to cells that nobody edited. */
#ifndef OTMETA_FORMATS_SPREADSHEET_H
#define OTMETA_FORMATS_SPREADSHEET_H

#include "model/selector.h"

enum likeness {
    LIKENESS_NONE,
    LIKENESS_SAME,        /* another spelling of the same value: 2 for 2.000 */
    LIKENESS_REFORMATTED, /* it lost something, as a spreadsheet would: a date's seconds */
    LIKENESS_UNKNOWN      /* memory ran out */
};

/* How a cell stands to the value that the font holds. */
enum likeness spreadsheet_compare(const struct selector *selector, const struct reading *held,
                                  struct span cell);
/* Whether the cell is a spreadsheet's error mark, such as `#REF!`. */
bool spreadsheet_is_error(struct span cell);

#endif
