/* Tables of fonts as CSV, and what spreadsheets do to their cells. */
#ifndef OTMETA_FORMATS_CSV_CSV_H
#define OTMETA_FORMATS_CSV_CSV_H

#include "base/buffer.h"
#include "formats/patch/row_table.h"
#include "model/selector.h"

/* Writes CSV that a spreadsheet shows as it is, and never runs. Start with `{.out = …}`. */
struct csv_writer {
    struct buffer *out;
    bool follows_cell;
};

/* Any cell: a number, a heading, text, or nothing. Text that a spreadsheet would take for a formula
 * gets an apostrophe before it; a negative number does not. NUL bytes, which CSV cannot hold, are
 * left out. */
void csv_put_cell(struct csv_writer *writer, struct span text);
void csv_end_row(struct csv_writer *writer);

/* Reads RFC 4180, with any delimiter and with LF, CR LF or CR at the end of a line. Start with
 * `{.rest = …, .delimiter = …}`. */
struct csv_reader {
    struct span rest;
    char delimiter;
    unsigned lines_read;
    bool met_stray_quote; /* a quote was out of place or never closed, and was read as text */
};

/* Appends the next cell without its quotes, the blanks outside them, or the apostrophe that
 * csv_put_cell gave it. Returns whether the row has another. */
bool csv_read_cell(struct csv_reader *reader, struct buffer *cell);

/* What a spreadsheet may have done to a cell that nobody edited. */
enum likeness {
    LIKENESS_NONE,
    LIKENESS_SAME,        /* another spelling of the same value: 2 for 2.000 */
    LIKENESS_REFORMATTED, /* it lost something, as a spreadsheet would: a date's seconds */
    /* An edit, but of a value that the spreadsheet had spoilt. */
    LIKENESS_AMBIGUOUS, /* 1002 for 1.001 */
    LIKENESS_ROUNDED,   /* 1.00 for 1.001, which a cell's format or an edit may have made */
    LIKENESS_GARBLED,   /* UTF-8 was opened as another encoding */
    LIKENESS_MISSAVED,  /* it was saved in an encoding that lacks a character */
    LIKENESS_UNKNOWN    /* memory ran out */
};

/* How a cell stands to the value that the font holds. */
enum likeness spreadsheet_compare(const struct selector *selector, const struct reading *held,
                                  struct span cell);
/* Whether the cell is a spreadsheet's error mark, such as `#REF!`. */
bool spreadsheet_is_error(struct span cell);

/* For text in a table that was opened or saved in the wrong encoding. Never LIKENESS_SAME. */
enum likeness cell_compare_text(struct span held, struct span cell);
enum likeness cell_compare_date(int64_t held, struct span cell);
/* Whether the cell is the text taken for a date: `01. Mai` for `1.5`, or `May-20` for `May 2020`.
 */
bool cell_is_date_made_of(struct span held, struct span cell);

/* Reads a table as `get --format csv` writes it and spreadsheets save it. Reports every mistake in
 * its shape, under the name `file`. A failure gives no table. */
bool csv_patch_parse(struct row_table **table, struct span bytes, const char *file,
                     struct report *report);

#endif
