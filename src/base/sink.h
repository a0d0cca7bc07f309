/* Where a font or a dump goes. A file appears whole or not at all. */
#ifndef OTMETA_BASE_SINK_H
#define OTMETA_BASE_SINK_H

#include "base/staged.h"

struct sink;

struct sink_options {
    bool force; /* replace a read-only file */
    /* What the contents were made from, or NULL. Where that is the file being replaced, the commit
     * fails if anyone has changed or replaced it since it was opened. */
    struct source *origin;
};

/* A symlink is followed. What is no regular file, such as a pipe or /dev/null, is written to as it
 * is, and so is an open file that is named as /dev/stdout or /dev/fd/3. */
bool sink_open_path(struct sink **sink, const char *path, struct sink_options options,
                    struct report *report);
/* The caller keeps `descriptor` and closes it. */
bool sink_open_descriptor(struct sink **sink, int descriptor, struct report *report);
bool sink_open_buffer(struct sink **sink, struct buffer *buffer, struct report *report);

/* A hint of how many bytes will come. */
void sink_expect(struct sink *sink, uint64_t size);
bool sink_write(struct sink *sink, struct span bytes, struct report *report);
/* Whether bytes that were written can be overwritten, which a pipe does not allow. */
bool sink_can_patch(const struct sink *sink);
bool sink_patch(struct sink *sink, uint64_t offset, struct span bytes, struct report *report);
/* Ends the writing, and hands over the file. The sink and its origin can then be closed. */
bool sink_stage(struct sink *sink, struct staged_file **staged, struct report *report);
/* Stages the file and puts it in its place. */
bool sink_commit(struct sink *sink, struct report *report);
/* Leaves no trace of a file that was not staged. Takes NULL. */
void sink_close(struct sink *sink);

/* The refusals and warnings that writing to `path` would meet, as far as they can be known without
 * making a file. */
bool sink_foresee(const char *path, struct sink_options options, struct report *report);

/* A replacement outlasts a power cut only once its folder is synced, which a batch does once for
 * many files. Ask for the folder before writing; it is empty where `path` replaces nothing. */
void sink_folder_to_sync(const char *path, struct buffer *out);
bool sink_sync_folder(const char *folder, struct report *report);

/* Opens, writes, commits and closes, for contents that are already in memory. */
bool sink_write_file(const char *path, struct span bytes, struct sink_options options,
                     struct report *report);

#endif
