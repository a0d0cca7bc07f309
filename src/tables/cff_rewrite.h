/* Writes a CFF table back with other names. */
#ifndef OTMETA_TABLES_CFF_REWRITE_H
#define OTMETA_TABLES_CFF_REWRITE_H

#include "base/arena.h"
#include "tables/cff.h"

/* A new value for an entry that the table has; an edit of any other is passed over. */
struct cff_edit {
    /* CFF_NAME_INDEX, CFF_CID_FONT_VERSION, or an operator that takes one string. */
    enum cff_operator key;
    size_t font_dict; /* of the FDArray, from 1; 0 for the Top DICT */
    struct span text; /* for CFF_CID_FONT_VERSION, digits and a point */
};

/* `bytes` is the whole table. Only the names, the strings and the DICTs that hold them or hold
 * offsets are written anew; everything else is copied. The new table is in `arena`. */
bool cff_rewrite(struct span bytes, const struct cff_edit *edits, size_t count, struct arena *arena,
                 struct span *table, struct report *report);

#endif
