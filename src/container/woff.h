/* WOFF 1: each table in a zlib stream of its own. */
#ifndef OTMETA_CONTAINER_WOFF_H
#define OTMETA_CONTAINER_WOFF_H

#include "base/checksum.h"
#include "container/plan.h"

enum {
    WOFF_HEADER_SIZE = 44,
    WOFF_RECORD_SIZE = 20
};

/* Decodes the whole table, and keeps only its sum. */
enum decoding woff_sum_table(struct container *container, const struct stored_table *table,
                             uint32_t *sum, struct report *report);

bool woff_sum(struct plan *plan, struct report *report);
bool woff_write(struct plan *plan, struct sink *sink, struct report *report);

#endif
