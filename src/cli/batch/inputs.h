/* The fonts that a command's PATHs name. */
#ifndef OTMETA_CLI_INPUTS_H
#define OTMETA_CLI_INPUTS_H

#include "base/path.h"
#include "cli/command.h"

struct paths {
    char *const *items;
    size_t count;
    const char *list; /* a file with more of them, or NULL */
};

struct input {
    const char *path;
    const char *relative; /* the end of `path` that -d mirrors */
    const char *real;     /* the same for every spelling of one file */
    bool is_stream;       /* standard input, a pipe or a device */
    bool is_own_output;   /* -o or -d leads back to it */
    bool is_unwritten;    /* under --file-name, it is skipped and so has no name */
    const char *link;     /* the real path of the symlink itself, where a search found one */
    bool is_from_folder;  /* it comes from a folder whose fonts are all in the list */
};

/* A zeroed list is empty and ready. */
struct inputs {
    struct input *items; /* each file once, in the order of the work */
    size_t count;
    bool is_alone;
    bool is_incomplete; /* a directory could not be read */
    struct arena arena;
};

/* Finding no font is an error, except with --skip-missing. */
bool inputs_find(struct inputs *inputs, struct invocation *invocation, struct paths paths);
void inputs_free(struct inputs *inputs);

#endif
