#include "cli/labels.h"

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
