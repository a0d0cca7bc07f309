/* The build label in name 5, kept where and as font-v keeps it: `Version 1.000;[a1b2c3d]-dev`. */
#ifndef OTMETA_EDITS_LABEL_H
#define OTMETA_EDITS_LABEL_H

#include "base/report.h"

bool label_check(const char *label, struct report *report);
/* Replaces or adds the label in a name 5; an empty one removes it. Text that would not be known for
 * a label next time gets square brackets. */
void label_set(struct buffer *name, const char *label);

#endif
