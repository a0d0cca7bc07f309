/* Where the text that fontTools' `ttx` prints differs from what the font holds. */
#ifndef OTMETA_FORMATS_TTX_LOSSES_H
#define OTMETA_FORMATS_TTX_LOSSES_H

#include "tables/name.h"
#include "tables/records.h"

/* The date that `ttx` prints for a stored one. */
int64_t ttx_printed_date(int64_t date);
/* Whether `text` is what `ttx` prints for the record. A failure shows in `scratch`. */
bool ttx_prints_name_as(const struct name_record *record, struct span text, struct buffer *scratch);
/* Makes a table of records what `ttx` prints of it. False when memory runs out. */
bool ttx_blur_records(struct record *record, struct arena *arena);

#endif
