/* What the library needs of the system besides files. */
#ifndef OTMETA_SYSTEM_SERVICES_H
#define OTMETA_SYSTEM_SERVICES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Converts text with the system's own converter. `*out_size` is the room in `out`, and then how
 * much of it is filled, even after a failure. errno is EINVAL for an encoding that the system
 * lacks, and EILSEQ for bytes that are no text in it. */
bool system_to_utf8(const char *encoding, const uint8_t *bytes, size_t size, uint8_t *out,
                    size_t *out_size);

/* Calls an outside library's set-up in one thread at a time. A second call must do nothing. */
void system_set_up(void (*set_up)(void));

#endif
