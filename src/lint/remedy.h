/* The command that mends a finding, ready to paste into a shell. */
#ifndef OTMETA_LINT_REMEDY_H
#define OTMETA_LINT_REMEDY_H

#include "lint/finding.h"

/* Appends nothing for a finding that no command mends. */
void remedy_format(const struct finding *finding, struct buffer *out);
/* The same command, for a reader who knows which font is meant. */
void remedy_format_without_font(const struct finding *finding, struct buffer *out);

/* Adds a space, then the path as one word of a command. */
void remedy_append_path(struct buffer *out, const char *path);
/* Adds the options that edit the face in place, such as ` -y 1 -i Font.ttc`. */
void remedy_append_font(struct buffer *out, struct place place);

#endif
