/* The review that every edit gets: what it has newly broken, and what it did beyond its aim. */
#ifndef OTMETA_LINT_REVIEW_H
#define OTMETA_LINT_REVIEW_H

#include "edits/patch.h"

/* The patch must be staged, and not yet committed. Whatever is found is a warning, so only a fault
 * of the machine is a failure. */
bool review_edit(const struct patch *patch, struct font *font, struct report *report);

#endif
