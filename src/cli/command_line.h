/* From the program's arguments to its exit code. */
#ifndef OTMETA_CLI_COMMAND_LINE_H
#define OTMETA_CLI_COMMAND_LINE_H

#include "cli/command.h"

/* `words` are the arguments without the program's name. */
enum exit_code run_command_line(char **words, size_t count);

#endif
