/* Which fields the metrics variations table varies along a variable font's axes. */
#ifndef OTMETA_TABLES_MVAR_H
#define OTMETA_TABLES_MVAR_H

#include "tables/field.h"

/* How many values it varies; 0 where the table is cut short. */
size_t mvar_count(struct span mvar);
uint32_t mvar_tag(struct span mvar, size_t index);
/* NULL for a tag that stands for no field, such as those of gasp's ranges. */
const struct field *mvar_field(uint32_t tag);

#endif
