/* Paths: their parts, and what they lead to. */
#ifndef OTMETA_BASE_PATH_H
#define OTMETA_BASE_PATH_H

#include "base/buffer.h"
#include "system/files.h"

/* Follows links. Sets errno where the answer is PATH_MISSING. */
enum path_kind path_kind(const char *path);
/* The length of a path's folder, with its last slash. */
size_t path_folder_length(const char *path);
/* Adds `name` to the path in `out`, with one slash between them. */
void path_join(struct buffer *out, const char *name);
/* Appends the one spelling that every way of naming the file has: absolute, with its symlinks, `.`
 * and `..` resolved, even if the file does not exist yet. Hard links stay apart, since replacing
 * one leaves the others. */
void real_path(const char *path, struct buffer *out);
/* Whether one real path is the other, or lies beneath it. */
bool path_is_within(struct span path, struct span folder);

#endif
