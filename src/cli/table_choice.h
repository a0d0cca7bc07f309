/* -t and -x, which choose the tables to show or dump. */
#ifndef OTMETA_CLI_TABLE_CHOICE_H
#define OTMETA_CLI_TABLE_CHOICE_H

#include "cli/command.h"
#include "formats/dump.h"

extern const struct option_spec table_choice_options[];

/* Adds the tables that each use of the option names. */
bool table_option_read(struct invocation *invocation, const char *option,
                       struct table_list *tables);
/* Reads both options. */
bool table_choice_read(struct invocation *invocation, struct dump_options *options);

#endif
