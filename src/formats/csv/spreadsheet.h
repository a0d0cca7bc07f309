/* What spreadsheets do to cells that nobody edited. */
#ifndef OTMETA_FORMATS_SPREADSHEET_H
#define OTMETA_FORMATS_SPREADSHEET_H

#include "model/selector.h"

enum likeness {
    LIKENESS_NONE,
    LIKENESS_SAME,        /* another spelling of the same value: 2 for 2.000 */
    LIKENESS_REFORMATTED, /* it lost something, as a spreadsheet would: a date's seconds */
    /* An edit, but of a value that the spreadsheet had spoilt. */
    LIKENESS_AMBIGUOUS, /* 1002 for 1.001 */
    LIKENESS_GARBLED,   /* UTF-8 was opened as another encoding */
    LIKENESS_MISSAVED, /* it was saved in an encoding that we do not read, or that lacks a character
                        */
    LIKENESS_UNKNOWN   /* memory ran out */
};

/* How a cell stands to the value that the font holds. `is_legacy` says that the file was not
 * Unicode, and was read as Windows-1252. */
enum likeness spreadsheet_compare(const struct selector *selector, const struct reading *held,
                                  struct span cell, bool is_legacy);
/* Whether the cell is a spreadsheet's error mark, such as `#REF!`. */
bool spreadsheet_is_error(struct span cell);

#endif
