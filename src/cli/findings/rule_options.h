/* The options by which `check` and `fix` choose rules, and those that describe the rules. */
#ifndef OTMETA_CLI_RULE_OPTIONS_H
#define OTMETA_CLI_RULE_OPTIONS_H

#include "cli/command.h"
#include "lint/ruleset.h"

/* clang-format off */
#define RULESET_OPTIONS \
    {.name = "profile", .argument = "NAME", \
     .help = "The set of rules: opentype (default), apple or google-fonts"}, \
    {.name = "only", .argument = "RULE,...", .repeats = true, \
     .help = "Use only these rules"}, \
    {.name = "skip", .argument = "RULE,...", .repeats = true, \
     .help = "Leave these out; RULE:FILE exempts the fonts that FILE matches, as in 'Display*'"}, \
    {.name = "verbose", .letter = 'v', .help = "Print every finding and file in full"}
/* clang-format on */

/* The caller frees `rules`, even on failure. */
bool ruleset_from_options(struct ruleset *rules, struct invocation *invocation);

/* Prints what `check --explain` or `check --list` asks for. */
enum exit_code rule_help_print(struct invocation *invocation, const struct ruleset *rules);

#endif
