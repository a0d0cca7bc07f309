/* The values that otmeta may change in tables which have no rows: CFF's names and FFTM's dates. */
#ifndef OTMETA_MODEL_TABLE_PARTS_H
#define OTMETA_MODEL_TABLE_PARTS_H

#include "base/buffer.h"

/* FontForge's FFTM table holds a version, and then three dates like head's.
 * https://fontforge.org/docs/techref/non-standard.html */
enum {
    FFTM_FIRST_DATE = 4,
    FFTM_DATE_SIZE = 8,
    FFTM_SIZE = 28
};

struct table_part {
    uint32_t tag;
    const char *name;
    unsigned place; /* a DICT operator, or an offset */
};

/* Ends with a NULL name. */
extern const struct table_part table_parts[];

/* Appends the value as text. False where the table lacks it or is damaged. */
bool table_part_read(const struct table_part *part, struct span table, struct buffer *text);

#endif
