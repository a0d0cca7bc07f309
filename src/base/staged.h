/* A new file that is whole and closed, and waits under a temporary name beside its target. It holds
 * no descriptor, so a run can stage all its files before it puts the first in place. */
#ifndef OTMETA_BASE_STAGED_H
#define OTMETA_BASE_STAGED_H

#include "base/source.h"

struct staged_file {
    struct file_status old;     /* the version that it replaces, or PATH_MISSING */
    struct file_status written; /* its own, where it replaces one and this run wrote it */
    bool owns_temporary;        /* until it is put in place, or left for a later run */
    const char *temporary;
    char path[]; /* with its links followed */
};

/* NULL where memory runs out. */
struct staged_file *staged_create(const char *path, const char *temporary, struct file_status old);

/* These take NULL, which stands for output that has gone to a pipe or to memory already. */

/* Whether the target is still the old version, and nothing known bars replacing it. */
bool staged_check(const struct staged_file *staged, struct report *report);
/* Puts the file in place, if the target is still the old version. `reader` is a source that still
 * has the target open, or NULL. */
bool staged_commit(struct staged_file *staged, struct source *reader, struct report *report);
/* Frees it, committed or not, and removes the temporary file that it owns. */
void staged_discard(struct staged_file *staged);

enum {
    STAGED_STEM_LENGTH = sizeof ".otmeta-0123456789abcdef" - 1
};

/* Appends the path of a hidden file beside `target`, up to its ending. */
void staged_name_stem(const char *target, struct buffer *out);
/* Appends the name that a process tries, counting from 0, for a temporary file. */
void staged_name(const char *target, unsigned long process, unsigned attempt, struct buffer *out);

/* Both return false. The first explains errno. */
bool report_unwritable(const char *path, struct report *report);
bool report_changed_meanwhile(const char *path, struct report *report);

#endif
