/* -t and -x, which choose the tables to dump or edit. */
#ifndef OTMETA_CLI_TABLE_CHOICE_H
#define OTMETA_CLI_TABLE_CHOICE_H

#include "cli/command.h"
#include "formats/dump.h"

extern const struct option_spec table_choice_options[];

/* Reads both options. */
bool table_choice_read(struct invocation *invocation, struct dump_options *options);

#endif
