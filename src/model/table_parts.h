/* The values that otmeta may change in tables which have no rows: CFF's fields and FFTM's dates. */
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

/* A table's parts count from 0. NULL after the last. */
const char *table_part_name(uint32_t tag, size_t part);
/* Appends the value as text. False where the table lacks it or is damaged. */
bool table_part_read(uint32_t tag, size_t part, struct span table, struct buffer *text);

#endif
