/* Where -o, -d and -i send each font, or the text made from it. */
#ifndef OTMETA_CLI_OUTPUTS_H
#define OTMETA_CLI_OUTPUTS_H

#include "cli/batch/inputs.h"

#include <stdatomic.h>

/* How far a job has got with its file. */
struct writing {
    atomic_bool has_begun; /* an interrupted run waits for the job */
    bool was_forestalled;  /* by an interrupt: the job fails, and has no message */
    struct buffer folder;  /* to be synced, where a file is replaced */
};

/* Refuses outputs that would land on each other or on another input. `suffix` is NULL for fonts;
 * for text it is what -d adds to each name. */
bool outputs_check(struct invocation *invocation, struct inputs *inputs, const char *suffix);
/* The part of it that has to wait where --file-name gives the names. */
bool outputs_check_collisions(const struct invocation *invocation, struct inputs *inputs,
                              const char *suffix);
bool outputs_go_to_standard_output(const struct invocation *invocation);
/* Refuses to put text over a font, as `-o *.ttf` would with the output's name forgotten. */
bool output_spares_fonts(const char *path, struct report *report);

/* Any thread may call these three. */
bool output_font(const struct job *job, const struct input *input);
/* The messages of output_font that can be known without writing. */
bool output_foresee(const struct job *job, const struct input *input);
/* Writes the job's output, and empties it. */
bool output_text(struct job *job, const struct input *input, const char *suffix);

#endif
