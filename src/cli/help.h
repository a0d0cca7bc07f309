/* The text of --help. */
#ifndef OTMETA_CLI_HELP_H
#define OTMETA_CLI_HELP_H

#include "cli/command.h"

void help_overview(struct buffer *out);
void help_for_command(const struct command *command, struct buffer *out);

/* Wraps a paragraph, going on from the end of `out` and indenting further lines as far. */
void help_append_wrapped(struct buffer *out, struct span text);

#endif
