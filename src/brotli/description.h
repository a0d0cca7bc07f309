/* How a stream describes a prefix code (RFC 7932, sections 3.4 and 3.5). */
#ifndef OTMETA_BROTLI_DESCRIPTION_H
#define OTMETA_BROTLI_DESCRIPTION_H

#include "brotli/prefix_code.h"

enum {
    /* No description that prefix_code_write makes has more bytes than this. */
    DESCRIPTION_ROOM = LARGEST_ALPHABET + 16
};

/* False where the description is invalid. */
bool prefix_code_read(struct prefix_code *code, unsigned alphabet, struct bit_reader *reader);
void prefix_code_write(const struct prefix_code *code, struct bit_writer *writer);
/* The number of bits that prefix_code_write would write. */
uint64_t prefix_code_description_size(const struct prefix_code *code);

#endif
