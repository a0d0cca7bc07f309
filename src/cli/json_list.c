#include "cli/json_list.h"

#include "cli/command.h"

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
