/* Which record of an old list became which of a new one. */
#ifndef OTMETA_MODEL_RECORD_PAIRS_H
#define OTMETA_MODEL_RECORD_PAIRS_H

#include "tables/records.h"

#define UNPAIRED SIZE_MAX

struct record_pairs {
    size_t *old_of, *new_of; /* for each new record, and for each old one: a place, or UNPAIRED */
};

/* Two records pair if they are equal, or else have the same name or key, or else differ only in
 * those. False when memory runs out. */
bool records_pair(const struct array *array, struct record_list old, struct record_list new,
                  struct arena *arena, struct record_pairs *pairs);

#endif
