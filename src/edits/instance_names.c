#include "edits/instance_names.h"

#include "base/text.h"

static void append_letters_and_digits(struct buffer *out, struct span text)
{
    for (size_t i = 0; i < text.size; i++)
        if (ascii_is_letter(text.data[i]) || ascii_is_digit(text.data[i]))
            buffer_append_u8(out, text.data[i]);
}

void mark_as_italic(struct buffer *out, size_t start)
{
    static const char *const words[] = {"Italic", "Oblique", "Slanted"};
    struct span name = span_from(buffer_span(out), start);
    for (size_t at = 0; at < name.size; at++)
        for (size_t i = 0; i < COUNT_OF(words); i++)
            if (text_starts_in_any_case(span_from(name, at), words[i]))
                return;
    buffer_append_string(out, words[0]);
}

void variations_prefix_build(struct buffer *out, struct span family, bool is_italic)
{
    size_t start = out->size;
    append_letters_and_digits(out, family);
    if (is_italic && out->size > start)
        mark_as_italic(out, start);
}

bool instance_name_build(struct buffer *out, struct span prefix, struct span style, bool is_italic)
{
    size_t start = out->size;
    append_letters_and_digits(out, prefix);
    buffer_append_u8(out, '-');
    size_t style_start = out->size;
    append_letters_and_digits(out, style);
    bool has_both = style_start > start + 1 && out->size > style_start;
    if (is_italic)
        mark_as_italic(out, start);
    return has_both && out->size - start <= LONGEST_INSTANCE_NAME;
}
