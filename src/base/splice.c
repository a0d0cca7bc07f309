#include "base/splice.h"

void text_replace(struct buffer *text, size_t start, size_t size, struct span replacement)
{
    if (text->failed)
        return;
    size_t rest = text->size - start - size;
    if (!buffer_extend(text, replacement.size))
        return;
    memmove(text->data + start + replacement.size, text->data + start + size, rest);
    if (replacement.size)
        memcpy(text->data + start, replacement.data, replacement.size);
    buffer_truncate(text, start + replacement.size + rest);
}

void text_replace_part(struct buffer *text, struct span part, struct span replacement)
{
    text_replace(text, (size_t)(part.data - buffer_span(text).data), part.size, replacement);
}
