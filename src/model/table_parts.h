/* The values that otmeta may change in tables which have no rows: CFF's names and FFTM's dates. */
#ifndef OTMETA_MODEL_TABLE_PARTS_H
#define OTMETA_MODEL_TABLE_PARTS_H

#include "base/buffer.h"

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
