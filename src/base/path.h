/* Paths: their parts, and what they lead to. */
#ifndef OTMETA_BASE_PATH_H
#define OTMETA_BASE_PATH_H

#include "base/arena.h"
#include "base/buffer.h"
#include "system/files.h"

#include <stdbool.h>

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
bool has_font_extension(const char *name);
/* Whether a search of a folder takes the file with this name. */
bool path_looks_like_font(const char *name);
/* Adds `name` to the path in `out`, with one slash between them. */
void path_join(struct buffer *out, const char *name);
/* Appends the one spelling that every way of naming the file has: absolute, with its symlinks, `.`
 * and `..` resolved, even if the file does not exist yet. Hard links stay apart, since replacing
 * one leaves the others. */
void real_path(const char *path, struct buffer *out);
/* Whether one real path is the other, or lies beneath it. */
bool path_is_within(struct span path, struct span folder);

struct folder_listing {
    struct arena arena;
    const char **names; /* without `.` and `..`, ordered by bytes, as in every locale */
    size_t count;
};

/* Sets errno on failure. The caller frees the arena, even then. */
bool path_list_folder(const char *path, struct folder_listing *listing);

/* Whether the last parts of the path match: `Bold.ttf` matches `a/Bold.ttf`, not `SemiBold.ttf`.
 * `*` is any text within one part, `**` any text, `?` one character, and `[a-c]` or `[!a-c]` one of
 * a set. Variable fonts have names such as `Sample[wght].ttf`, so brackets also match themselves.
 */
bool glob_matches_end(const char *pattern, const char *path);

#endif
