#include "cli/printing.h"

void label_face(const char *path, const struct face *face, struct buffer *out)
{
    bool in_face = font_is_collection(face_font(face));
    place_format((struct place){.font = path, .in_face = in_face, .face = face_index(face)}, out);
}

void label_colour(const struct invocation *invocation, const char *colour, struct buffer *out)
{
    if (invocation->colour)
        buffer_printf(out, "\033[%sm", colour);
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
