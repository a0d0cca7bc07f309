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

/* Only the names, the strings and the DICTs that hold them or hold offsets are written anew. The
 * rest is moved within the buffer, since a CJK font's CFF is too large to hold twice. */
bool cff_rewrite(struct buffer *table, const struct cff_edit *edits, size_t count,
                 struct report *report);

#endif
