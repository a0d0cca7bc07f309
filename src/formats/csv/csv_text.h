/* Writes CSV that a spreadsheet shows as it is and never runs, and reads CSV back. */
#ifndef OTMETA_FORMATS_CSV_TEXT_H
#define OTMETA_FORMATS_CSV_TEXT_H

#include "base/buffer.h"

/* Start with `{.out = …}`. */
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

#endif
