/* How many glyphs in a row GSUB and GPOS look at. */
#ifndef OTMETA_MEASURE_CONTEXTS_H
#define OTMETA_MEASURE_CONTEXTS_H

#include "base/report.h"
#include "base/tags.h"

/* The longest context of any lookup in `table`, whose `tag` is GSUB or GPOS. Takes time in
 * proportion to the table's size, however its parts are shared. */
bool lookups_longest_context(uint32_t tag, struct span table, unsigned *longest,
                             struct report *report);

#endif
