/* The command that mends a finding, ready to paste into a shell. */
#ifndef OTMETA_LINT_REMEDY_H
#define OTMETA_LINT_REMEDY_H

#include "lint/finding.h"

/* The command of a finding that has a remedy. Unless it is whole, its fonts are still to add. */
void remedy_format_without_font(const struct finding *finding, struct buffer *out);

/* Adds a space, then the path as one word of a command. */
void remedy_append_path(struct buffer *out, const char *path);
/* Adds the options that edit the face in place, such as ` -y 1 -i Font.ttc`. */
void remedy_append_font(struct buffer *out, struct place place);

/* One command line for several fonts, without its first `otmeta`. A zeroed one is empty and ready;
 * the caller frees `text`. */
struct remedy_chain {
    struct buffer text;
    const char *open_words; /* of the last command, where it takes more paths */
};

/* `words` follow `otmeta`, are quoted already, and last as long as the chain. */
void remedy_chain_add(struct remedy_chain *chain, const char *words, struct place place);
void remedy_chain_add_whole(struct remedy_chain *chain, const char *command);

#endif
