/* Text for manual pages. */
#ifndef OTMETA_TOOLS_ROFF_H
#define OTMETA_TOOLS_ROFF_H

#include "base/text.h"

enum {
    /* What mandoc takes for a tidy source line, less room for escapes. */
    ROFF_LINE_WIDTH = 68
};

/* In prose a hyphen within a word stays one; in code each is the minus sign that a shell needs. */
static inline void roff_append_escaped(struct buffer *out, struct span text, bool is_code)
{
    bool starts_line = out->size == 0 || out->data[out->size - 1] == '\n';
    if (starts_line && text_starts_in_any_case(text, "."))
        buffer_append_string(out, "\\&");
    for (size_t at = 0; at < text.size;) {
        int32_t character = utf8_next(text, &at);
        is_code = is_code || (character == '-' && (at == 1 || !ascii_is_letter(text.data[at - 2])));
        if (character == '\\')
            buffer_append_string(out, "\\e");
        else if (character == '\'')
            buffer_append_string(out, "\\(aq");
        else if (character == '-' && is_code)
            buffer_append_string(out, "\\-");
        else if (character >= 0x80)
            buffer_printf(out, "\\[u%04X]", (unsigned)character);
        else
            buffer_append_u8(out, (uint8_t)character);
    }
}

/* With a line for each sentence, as roff wants. */
static inline void roff_append_prose(struct buffer *out, struct span text)
{
    size_t line_start = out->size;
    while (text.data) {
        struct span word = text_split(&text, ' ');
        if (out->size > line_start) {
            bool breaks = out->data[out->size - 1] == '.' ||
                          out->size - line_start + word.size > ROFF_LINE_WIDTH;
            buffer_append_u8(out, breaks ? '\n' : ' ');
            line_start = breaks ? out->size : line_start;
        }
        roff_append_escaped(out, word, false);
    }
}

static inline void roff_append_sentence(struct buffer *out, const char *text)
{
    roff_append_prose(out, span_of_string(text));
    buffer_append_string(out, ".\n");
}

#endif
