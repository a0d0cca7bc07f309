/* Every message is written once, for users of the command. This puts its way out in terms of calls.
 * A test runs each string of the library's source through it. */
#ifndef OTMETA_API_WORDING_H
#define OTMETA_API_WORDING_H

#include "base/buffer.h"

/* Appends the text, with calls in place of each --option and each 'otmeta COMMAND' in quotes. Other
 * quotations are a user's or a font's text, and stay. */
void reword_message(const char *text, struct buffer *out);
/* The same for a command line without quotes around it. */
void reword_command(const char *command, struct buffer *out);

#endif
