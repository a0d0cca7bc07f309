/* A report of its own for work that the caller can do without if the font is at fault. */
#ifndef OTMETA_BASE_ATTEMPT_H
#define OTMETA_BASE_ATTEMPT_H

#include "base/report.h"

/* Whether memory ran out or the file could not be read, which no result may depend on. */
bool attempt_met_trouble(const struct report *attempt);
/* Repeats the error that ended the attempt. True where there was none. */
bool attempt_pass_on(const struct report *attempt, struct report *report);
/* Frees the attempt. False, with the error passed on, where it met trouble. */
bool attempt_finish(struct report *attempt, struct report *report);

#endif
