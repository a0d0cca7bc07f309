/* The options that a command takes, its help, and reading the command line. */
#ifndef OTMETA_CLI_OPTIONS_H
#define OTMETA_CLI_OPTIONS_H

#include "cli/command.h"

struct shared_option {
    unsigned groups; /* a command in any of these takes it; 0 for every command */
    struct option_spec spec;
};

/* Ends with a NULL name. */
extern const struct shared_option shared_options[];

/* Walks a command's own options and then the shared ones that it takes, from `*cursor` = 0. NULL
 * after the last. */
const struct option_spec *option_next(const struct command *command, size_t *cursor);
bool option_is_shared(const struct option_spec *option);
/* `-o, --output FILE` */
void option_format(const struct option_spec *option, struct buffer *out);

/* Sorts `words` into the options and the operands of `invocation->command`. */
bool options_parse(struct invocation *invocation, char **words, size_t count);
/* Then fills in what the shared options and the environment ask of the run. */
bool settings_read(struct invocation *invocation);

/* The text of --help. */
void help_overview(struct buffer *out);
void help_for_command(const struct command *command, struct buffer *out);

/* Wraps a paragraph, going on from the end of `out` and indenting further lines as far. */
void help_append_wrapped(struct buffer *out, struct span text);

#endif
