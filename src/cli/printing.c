#include "cli/printing.h"

#include "base/text.h"

enum {
    LINE_WIDTH = 79
};

static size_t current_column(const struct buffer *out)
{
    size_t column = 0;
    while (column < out->size && out->data[out->size - 1 - column] != '\n')
        column++;
    return column;
}

void move_to_column(struct buffer *out, size_t column)
{
    if (current_column(out) + 2 > column)
        buffer_append_u8(out, '\n');
    if (!out->failed)
        buffer_append_repeated(out, ' ', column - current_column(out));
}

void help_append_wrapped(struct buffer *out, struct span text)
{
    size_t indent = current_column(out);
    while (text.data) {
        struct span word = text_split(&text, ' ');
        size_t column = current_column(out);
        if (column > indent && column + 1 + word.size > LINE_WIDTH)
            move_to_column(out, indent);
        else if (column > indent)
            buffer_append_u8(out, ' ');
        buffer_append_span(out, word);
    }
    buffer_append_u8(out, '\n');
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
