/* Paths: their parts, and what they lead to. */
#ifndef OTMETA_BASE_PATH_H
#define OTMETA_BASE_PATH_H

#include "base/buffer.h"
#include "system/files.h"

/* Follows links. Sets errno where the answer is PATH_MISSING. */
enum path_kind path_kind(const char *path);
bool path_is_slash(int c);
/* Whether it starts from a root or a drive, and so not from any folder. */
bool path_is_absolute(const char *path);
/* The length of a path's folder, with its last slash. */
size_t path_folder_length(const char *path);
/* Appends the folder that holds the file, as a path of its own. */
void path_folder(const char *path, struct buffer *out);
/* Leaves in `path` where its links end, and in `status` what is there. real_path cannot do this for
 * a link whose target is yet to be made. Sets errno on failure. */
bool path_follow_links(struct buffer *path, struct file_status *status);
/* The open file that a path such as /dev/stdout or /dev/fd/3 stands for, or -1. */
int path_descriptor(const char *path);
/* From the last dot of the file's name; the path's end where there is none. */
const char *path_extension(const char *path);
/* Adds `name` to the path in `out`, with one slash between them. */
void path_join(struct buffer *out, const char *name);
/* Appends the one spelling that every way of naming the file has: absolute, with its symlinks, `.`
 * and `..` resolved, even if the file does not exist yet. Hard links stay apart, since replacing
 * one leaves the others. */
void real_path(const char *path, struct buffer *out);
/* Whether one real path is the other, or lies beneath it. */
bool path_is_within(struct span path, struct span folder);

#endif
