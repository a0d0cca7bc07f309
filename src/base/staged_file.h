/* A regular file that is written beside its place, and then put there in one step. */
#ifndef OTMETA_BASE_STAGED_FILE_H
#define OTMETA_BASE_STAGED_FILE_H

#include "base/sink.h"

struct staged_file {
    const char *path;        /* borrowed */
    int descriptor;          /* for the new contents */
    struct buffer temporary; /* their name, while they have one */
    bool replaces;
    int old_descriptor;
    struct stat old;
    struct source_file *origin; /* set where the old file is what the contents were made from */
};

/* `path` is no symlink, and `old` is what stands there, or NULL. Even a failure needs closing. */
bool staged_file_open(struct staged_file *file, const char *path, const struct stat *old,
                      struct sink_options options, struct report *report);
bool staged_file_commit(struct staged_file *file, struct report *report);
void staged_file_close(struct staged_file *file);

/* The length of a path's folder, with its last slash. */
size_t folder_length(const char *path);
/* Says that `path` cannot be written, and why, from errno. */
bool report_unwritable(struct report *report, const char *path);

#endif
