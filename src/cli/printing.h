/* What the commands' output has in common. */
#ifndef OTMETA_CLI_PRINTING_H
#define OTMETA_CLI_PRINTING_H

#include "cli/command.h"

/* Pads the last line to the column, on a new line where fewer than two spaces would fit. */
void move_to_column(struct buffer *out, size_t column);
/* Wraps a paragraph, going on from the end of `out` and indenting further lines as far. */
void help_append_wrapped(struct buffer *out, struct span text);

/* The JSON array around a batch's results, which the main thread prints as they come. */
struct json_list {
    bool has_elements;
};

/* Prints elements that a json_writer of depth 1 wrote, if there are any, and frees the buffer. */
void json_list_print(struct json_list *list, struct buffer *elements);
void json_list_end(const struct json_list *list);

#endif
