/* What the commands' output has in common. */
#ifndef OTMETA_CLI_PRINTING_H
#define OTMETA_CLI_PRINTING_H

#include "cli/command.h"

#define COLOUR_HEADING "1"
#define COLOUR_TABLE "1;36"
#define COLOUR_MEANING "32"

/* `Font.ttf`, or `Font.ttc#1` in a collection; safe for a terminal. */
void label_face(const char *path, const struct face *face, struct buffer *out);
/* Starts one of the colours above, or with "0" ends it; nothing where the run has no colour. */
void label_colour(const struct invocation *invocation, const char *colour, struct buffer *out);

/* The JSON array around a batch's results, which the main thread prints as they come. */
struct json_list {
    bool has_elements;
};

/* Prints elements that a json_writer of depth 1 wrote, if there are any, and frees the buffer. */
void json_list_print(struct json_list *list, struct buffer *elements);
void json_list_end(const struct json_list *list);

#endif
