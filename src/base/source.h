/* The bytes of a font, in a file or in memory, read on demand. */
#ifndef OTMETA_BASE_SOURCE_H
#define OTMETA_BASE_SOURCE_H

#include "base/report.h"
#include "system/files.h"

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
/* Fails if the file has been written to since it was opened. */
bool source_check_unchanged(const struct source *source, struct report *report);

/* Closes the file, and goes on from a copy of it. Some disks cannot replace a file that is open. */
bool source_let_go(struct source *source, struct report *report);

/* What a sink needs in order to replace the file without losing someone else's update. */
struct source_file {
    const char *path;           /* NULL for a descriptor */
    struct file_status version; /* as it was opened, or as a sink last left it */
};

bool is_same_file(const struct file_status *a, const struct file_status *b);
/* Whether it is the same file, and was not written to in between. */
bool is_same_version(const struct file_status *a, const struct file_status *b);

/* NULL unless the source is a regular file. */
struct source_file *source_file(struct source *source);

#endif
