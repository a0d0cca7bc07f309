#include "cli/json_list.h"

#include "cli/command.h"

static void print_string(const char *string)
{
    struct buffer text = {0};
    buffer_append_string(&text, string);
    print_output(&text);
}

void json_list_print(struct json_list *list, struct buffer *elements)
{
    if (elements->size) {
        print_string(list->has_elements ? ",\n" : "[\n");
        list->has_elements = true;
    }
    print_output(elements);
}

void json_list_end(const struct json_list *list)
{
    print_string(list->has_elements ? "\n]\n" : "[]\n");
}
