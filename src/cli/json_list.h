/* The JSON array around a batch's results, printed as they come. For the main thread. */
#ifndef OTMETA_CLI_JSON_LIST_H
#define OTMETA_CLI_JSON_LIST_H

#include "base/buffer.h"

/* A zeroed list is empty and ready. */
struct json_list {
    bool has_elements;
};

/* Prints elements that a json_writer of depth 1 wrote, if there are any, and frees the buffer. */
void json_list_print(struct json_list *list, struct buffer *elements);
void json_list_end(const struct json_list *list);

#endif
