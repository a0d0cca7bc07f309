/* What the shared options and the environment ask of a run. */
#ifndef OTMETA_CLI_SETTINGS_H
#define OTMETA_CLI_SETTINGS_H

#include "cli/command.h"

/* Fills in the invocation, whose options have been parsed. */
bool settings_read(struct invocation *invocation);

#endif
