/* A table with a row for each face and a column for each field, as `get` prints it in CSV or JSON,
 * taken back as a patch. */
#ifndef OTMETA_FORMATS_PATCH_ROW_TABLE_H
#define OTMETA_FORMATS_PATCH_ROW_TABLE_H

#include "edits/patch.h"

enum {
    ROW_TABLE_MOST_COLUMNS = 1024,
    ROW_TABLE_MOST_ROWS = 100000
};

/* Fills in each {FIELD} of a VALUE from the face, and adds the result to `patch`. */
typedef bool value_expander(const struct selector *field, struct span value, struct face *face,
                            struct patch *patch, struct report *report);
/* Whether the VALUE has braces that the field cannot hold, as a number cannot. It then has to be
 * expanded before it is parsed. A text is expanded afterwards, once it is known to be an edit. */
bool value_awaits_expansion(const struct selector *field, struct span value);

struct row_table;

struct row_cell {
    size_t column;
    struct span text; /* UTF-8; an empty cell leaves its field alone */
};

/* While a table is built, the report's present file and line are the place of each heading and row,
 * for messages now and later. After a mistake the building may go on, to find the others. */

/* From a spreadsheet, a cell counts as unedited where it is what one would make of the font's
 * value. */
enum table_origin {
    TABLE_FROM_PROGRAM,
    TABLE_FROM_SPREADSHEET
};

/* Even a failure needs row_table_free. */
bool row_table_new(struct row_table **table, enum table_origin origin, struct report *report);
/* Finds the column with this heading, or adds it: `path`, `face`, a FIELD, or one to pass over.
 * `*column` may be used even after a mistake. */
bool row_table_column(struct row_table *table, struct span heading, size_t *column,
                      struct report *report);
bool row_table_is_field(const struct row_table *table, size_t column);
/* Refuses a table of this many rows, before any is added. */
bool row_table_check_size(size_t row_count, struct report *report);
/* Copies the cells. */
bool row_table_add(struct row_table *table, const struct row_cell *cells, size_t count,
                   struct report *report);
bool row_table_finish(struct row_table *table, struct report *report);
/* For --expand. */
void row_table_expand_with(struct row_table *table, value_expander *expand);
/* Takes NULL. */
void row_table_free(struct row_table *table);

/* Appends a path for a table, which is UTF-8: any other byte is written `\xe9`. */
void row_table_spell_path(const char *path, struct buffer *out);
/* The fonts that the rows name, in their order. */
char *const *row_table_paths(const struct row_table *table, size_t *count);
/* Adds to `patch` the edited cells of the rows for the font at `path`, however they spell it. Only
 * the font tells which those are, so values are checked here. Threads may share the table. */
bool row_table_resolve(const struct row_table *table, const char *path, struct font *font,
                       struct patch *patch, struct report *report);

#endif
