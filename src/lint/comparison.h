/* What the rules for families share. */
#ifndef OTMETA_LINT_COMPARISON_H
#define OTMETA_LINT_COMPARISON_H

#include "family/roster.h"
#include "lint/remedy.h"

typedef void labeller(const struct member *member, unsigned detail, struct buffer *out);

/* Adds a finding with a detail such as `1.000 in a.ttf, b.ttf` for each label. */
void report_values(const struct family *family, struct findings *findings, const char *what,
                   labeller *label, unsigned detail);
/* Makes the chain the latest finding's remedy, and frees it. */
void finding_run_chain(struct findings *findings, struct remedy_chain *chain);

#endif
