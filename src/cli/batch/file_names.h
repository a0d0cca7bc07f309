/* The names that --file-name gives the files of -d. */
#ifndef OTMETA_CLI_FILE_NAMES_H
#define OTMETA_CLI_FILE_NAMES_H

#include "cli/batch/outputs.h"

struct file_names {
    struct inputs *inputs;
    struct buffer *paths; /* below -d, one for each input; empty for a font that is skipped */
};

/* The caller frees `names`, even on failure. */
bool file_names_start(struct file_names *names, struct inputs *inputs, struct report *report);
/* On any thread. Names the file after the first selected face of the edited font. */
bool file_names_expand(struct file_names *names, const struct file_turn *file);
/* Gives the inputs their names, unless two would get the same. */
bool file_names_assign(struct file_names *names, struct report *report);
void file_names_free(struct file_names *names);

#endif
