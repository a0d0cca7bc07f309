/* The bytes of a font, in a file or in memory, read on demand. */
#ifndef OTMETA_BASE_SOURCE_H
#define OTMETA_BASE_SOURCE_H

#include "base/report.h"

struct source;

/* A file that cannot seek, such as a pipe, is read whole. */
bool source_open_path(struct source **source, const char *path, struct report *report);
/* The caller keeps `descriptor` and closes it. */
bool source_open_descriptor(struct source **source, int descriptor, struct report *report);
/* Borrows `bytes` until the source is closed. */
bool source_open_memory(struct source **source, struct span bytes, struct report *report);
void source_close(struct source *source);

uint64_t source_size(const struct source *source);
/* All `size` bytes, or an error. */
bool source_read(struct source *source, uint64_t offset, void *into, size_t size,
                 struct report *report);

#endif
