/* CSV output that a spreadsheet shows as it is and runs none of. */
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

/* The cell without the apostrophe that csv_put_cell would have given it. */
struct span csv_unguard(struct span cell);

#endif
