#include "cli/labels.h"

#include "base/text.h"

void label_face(const char *path, const struct face *face, struct buffer *out)
{
    text_append_printable(out, span_of_string(path));
    if (font_is_collection(face_font(face)))
        buffer_printf(out, "#%zu", face_index(face));
}

void label_colour(const struct invocation *invocation, const char *colour, struct buffer *out)
{
    if (invocation->colour)
        buffer_printf(out, "\033[%sm", colour);
}
