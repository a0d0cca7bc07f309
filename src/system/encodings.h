/* The system's converter of text. */
#ifndef OTMETA_SYSTEM_ENCODINGS_H
#define OTMETA_SYSTEM_ENCODINGS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* `*out_size` is the room in `out`, and then how much of it is filled, even after a failure. errno
 * is EINVAL for an encoding that the system lacks, and EILSEQ for bytes that are no text in it. */
bool system_to_utf8(const char *encoding, const uint8_t *bytes, size_t size, uint8_t *out,
                    size_t *out_size);

#endif
