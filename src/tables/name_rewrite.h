/* Writes a name table back with some records replaced, removed or added. */
#ifndef OTMETA_TABLES_NAME_REWRITE_H
#define OTMETA_TABLES_NAME_REWRITE_H

#include "tables/name.h"

enum name_fate {
    NAME_KEPT,
    NAME_REPLACED,
    NAME_REMOVED
};

struct name_edit {
    enum name_fate fate;
    struct span bytes; /* the replacement */
};

struct name_rewrite {
    struct span bytes;               /* the table as it is */
    const struct name_table *table;  /* parsed from them */
    const struct name_edit *edits;   /* one for each record */
    const struct name_record *added; /* sorted by key */
    size_t added_count;
};

/* Records keep their order. A new string takes the old one's place in the storage, unless another
 * record still needs that, and all else there only moves along. So an edit of the same length
 * keeps every offset, and two tables that differ in one string come out alike once it is set. */
bool name_table_rewrite(const struct name_rewrite *rewrite, struct buffer *out,
                        struct report *report);

#endif
