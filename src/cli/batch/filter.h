/* Which faces of a font -y and --where select. */
#ifndef OTMETA_CLI_FILTER_H
#define OTMETA_CLI_FILTER_H

#include "cli/command.h"

/* Reads each --where into `invocation->filter`. */
bool filter_parse(struct invocation *invocation);
/* Sets one flag for each face. LOOKUP_ABSENT where no face is selected. */
enum lookup filter_select(const struct invocation *invocation, struct font *font, bool *selected,
                          struct report *report);

#endif
