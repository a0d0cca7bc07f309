/* `check --explain` and `check --list`. */
#ifndef OTMETA_CLI_RULE_HELP_H
#define OTMETA_CLI_RULE_HELP_H

#include "cli/command.h"
#include "lint/ruleset.h"

enum exit_code rule_help_print(struct invocation *invocation, const struct ruleset *rules);

#endif
