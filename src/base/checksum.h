/* The sfnt checksum: the sum of big-endian 32-bit words. */
#ifndef OTMETA_BASE_CHECKSUM_H
#define OTMETA_BASE_CHECKSUM_H

#include "base/bytes.h"

/* A stream's bytes so far, summed apart by their position modulo 4. Two of these give the checksum
 * of the bytes between them, so one pass serves every table, even unaligned or overlapping ones. */
struct running_sum {
    uint64_t position;
    uint32_t lanes[4];
};

/* Uses vector instructions where the compiler has them. */
void running_sum_add(struct running_sum *sum, struct span bytes);
void running_sum_add_portably(struct running_sum *sum, struct span bytes);

uint32_t checksum_between(const struct running_sum *start, const struct running_sum *end);
uint32_t checksum_of(struct span bytes);

#endif
