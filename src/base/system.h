/* System calls that need a loop, or that not every system has. Each sets errno when it fails. */
#ifndef OTMETA_BASE_SYSTEM_H
#define OTMETA_BASE_SYSTEM_H

#include "base/report.h"

#include <sys/stat.h>
#include <sys/types.h>

/* Like read, but it waits out signals and descriptors that do not block. */
ssize_t system_read(int descriptor, void *into, size_t size);
bool system_write(int descriptor, struct span bytes);
bool system_write_at(int descriptor, uint64_t offset, struct span bytes);

bool is_same_file(const struct stat *a, const struct stat *b);
/* The same file, and not written to in between. */
bool is_same_version(const struct stat *a, const struct stat *b);

/* A file that vanishes with the process unless it is given a name. Fails with ENOTSUP where the
 * system or the file system has none. */
int system_open_unnamed(const char *folder, mode_t mode);
bool system_name_unnamed(int descriptor, const char *path);

/* Waits a few seconds for the lock, which lasts until the descriptor is closed; then fails with
 * EWOULDBLOCK. Succeeds where the file system has no locks. */
bool system_lock(int descriptor);

/* Gives `to` the extended attributes and the access control list of `from`, with a warning for any
 * that this user may not set. `path` is for messages. */
bool system_copy_attributes(int from, int to, const char *path, struct report *report);

#endif
