/* -t and -x, which choose the tables of a dump. */
#ifndef OTMETA_CLI_TABLE_CHOICE_H
#define OTMETA_CLI_TABLE_CHOICE_H

#include "cli/command.h"
#include "formats/dump.h"

extern const struct option_spec table_choice_options[];

/* Fills in the tables. The tags last for the run. */
bool table_choice_read(struct invocation *invocation, struct dump_options *options);

#endif
