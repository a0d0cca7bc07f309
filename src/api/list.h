/* Building the rows of text that the library hands over. */
#ifndef OTMETA_API_LIST_H
#define OTMETA_API_LIST_H

#include "api/handles.h"

/* A zeroed list is empty and ready. After an allocation fails, additions do nothing. */
struct otmeta_list {
    struct arena arena;
    struct cell **rows;
    size_t count;
    bool failed;
};

void list_add_row(otmeta_list *list);
/* These add to the latest row. `column` is a string literal. */
void list_put(otmeta_list *list, const char *column, struct span text);
/* NULL adds nothing. */
void list_put_string(otmeta_list *list, const char *column, const char *string);
void list_put_number(otmeta_list *list, const char *column, uint64_t number);
/* Frees `text`. */
void list_put_buffer(otmeta_list *list, const char *column, struct buffer *text);

/* Moves the rows to `*result` where all went well, and otherwise frees them and gives NULL. A NULL
 * `result` frees them too. */
bool list_hand_over(bool ok, otmeta_list *list, otmeta_list **result, struct report *report);

#endif
