/* What `check` and `fix` share: their options, and how a finding is printed. */
#ifndef OTMETA_CLI_FINDINGS_H
#define OTMETA_CLI_FINDINGS_H

#include "cli/command.h"
#include "formats/json/json_text.h"
#include "lint/finding.h"
#include "lint/ruleset.h"

/* clang-format off */
#define RULESET_OPTIONS \
    {.name = "profile", .argument = "NAME", \
     .help = "The set of rules: opentype (default), apple or google-fonts"}, \
    {.name = "only", .argument = "RULE,...", .repeats = true, \
     .help = "Use only these rules"}, \
    {.name = "skip", .argument = "RULE,...", .repeats = true, \
     .help = "Leave these out; RULE:FILE exempts one font"}
/* clang-format on */

/* The caller frees `rules`, even on failure. */
bool ruleset_from_options(struct ruleset *rules, struct invocation *invocation);

/* A line that has `verdict`, such as `fixed`, where the severity would stand. */
void finding_print_as(const struct invocation *invocation, const struct finding *finding,
                      const char *verdict, struct buffer *out);
/* A line with the severity, and under it the command that mends the finding. */
void finding_print(const struct invocation *invocation, const struct finding *finding,
                   struct buffer *out);
void finding_put_json(const struct ruleset *rules, const struct finding *finding,
                      struct json_writer *json);

/* Prints what `check --explain` or `check --list` asks for. */
enum exit_code rule_help_print(struct invocation *invocation, const struct ruleset *rules);

#endif
