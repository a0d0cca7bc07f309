/* Words of a command that the user can paste into a shell. */
#ifndef OTMETA_BASE_SHELL_H
#define OTMETA_BASE_SHELL_H

#include "base/buffer.h"

/* Adds a space, then the word, quoted so that this system's shells pass it on as it is. */
void shell_append_word(struct buffer *out, struct span word);
/* Adds a command that was written for a POSIX shell, and quotes only with apostrophes. */
void shell_append_example(struct buffer *out, struct span example);
/* Undoes, in place, the quoting that this system's shells leave in an argument. */
void shell_read_word(char *word);

#endif
