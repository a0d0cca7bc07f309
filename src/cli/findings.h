/* What `check` and `fix` share, and the help on their rules. */
#ifndef OTMETA_CLI_FINDINGS_H
#define OTMETA_CLI_FINDINGS_H

#include "cli/batch/batch.h"
#include "formats/reports/findings.h"

struct findings_view view_of_findings(struct batch *batch);
/* Warns of each --skip RULE:FILE that matches none of the fonts. */
void warn_of_idle_skips(struct invocation *invocation, const struct inputs *inputs);
/* Prints what `check --explain` or `check --list` asks for. */
enum exit_code rule_help_print(struct invocation *invocation);

#endif
