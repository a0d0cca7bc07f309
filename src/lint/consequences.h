/* The harm that no rule can find, since only the old and the new font together show it. */
#ifndef OTMETA_LINT_CONSEQUENCES_H
#define OTMETA_LINT_CONSEQUENCES_H

#include "edits/patch.h"

/* The patch must be staged, and not yet committed. */
bool consequences_warn(const struct patch *patch, struct face *face, struct report *report);

#endif
