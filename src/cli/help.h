/* The text of --help. */
#ifndef OTMETA_CLI_HELP_H
#define OTMETA_CLI_HELP_H

#include "cli/command.h"

void help_overview(struct buffer *out);
void help_for_command(const struct command *command, struct buffer *out);

#endif
