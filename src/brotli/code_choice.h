/* Chooses between keeping a prefix code, amending it, and making a new one. */
#ifndef OTMETA_BROTLI_CODE_CHOICE_H
#define OTMETA_BROTLI_CODE_CHOICE_H

#include "brotli/prefix_code.h"

/* Describes a code to take the place of `old`, which was read from `stream`. `symbols` brings the
 * count of each symbol, and is left holding its word. */
void put_cheapest_code(struct bit_writer *writer, struct span stream, const struct prefix_code *old,
                       uint32_t *symbols);

#endif
