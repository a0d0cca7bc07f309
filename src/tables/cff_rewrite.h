/* Writes a CFF table back with other names. */
#ifndef OTMETA_TABLES_CFF_REWRITE_H
#define OTMETA_TABLES_CFF_REWRITE_H

#include "base/arena.h"
#include "tables/cff.h"

/* Of two edits to one entry, the later counts. */
struct cff_edit {
    /* CFF_NAME_INDEX, or an operator that takes one string or one number. */
    enum cff_operator key;
    size_t font_dict; /* of the FDArray, from 1; 0 for the Top DICT */
    struct span text; /* a number is digits, with any sign and point */
    bool removes;
};

/* Only the names, the strings and the DICTs that hold them or hold offsets are written anew. The
 * rest is moved within the buffer, since a CJK font's CFF is too large to hold twice. */
bool cff_rewrite(struct buffer *table, const struct cff_edit *edits, size_t count,
                 struct report *report);

#endif
