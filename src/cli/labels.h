/* How text output names a face, and sets off its headings. */
#ifndef OTMETA_CLI_LABELS_H
#define OTMETA_CLI_LABELS_H

#include "cli/command.h"

#define COLOUR_HEADING "1"
#define COLOUR_TABLE "1;36"
#define COLOUR_MEANING "32"

/* `Font.ttf`, or `Font.ttc#1` in a collection; safe for a terminal. */
void label_face(const char *path, const struct face *face, struct buffer *out);
/* Starts one of the colours above, or with "0" ends it; nothing where the run has no colour. */
void label_colour(const struct invocation *invocation, const char *colour, struct buffer *out);

#endif
