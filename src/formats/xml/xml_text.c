#include "formats/xml/xml_text.h"

#include "base/text.h"
#include "formats/spelling.h"

#include <inttypes.h>

enum {
    INDENT = 2,
    LINE_WIDTH = 100,
    HEX_BYTES_A_LINE = 16,
    COMMENT_MARKS = sizeof "<!--  -->" - 1
};

static void indent(struct xml_writer *writer)
{
    buffer_append_repeated(writer->out, ' ', (size_t)writer->depth * INDENT);
}

/* Characters that would steer a terminal, or that an editor might drop or take for a line end. */
static bool is_invisible(int32_t character)
{
    return character_steers_display(character) || character == 0xA0 || character == 0xFEFF;
}

static void append_escaped(struct buffer *out, struct span text, bool in_attribute)
{
    for (size_t position = 0; position < text.size;) {
        size_t start = position;
        int32_t character = utf8_next(text, &position);
        bool is_inner = start > 0 && position < text.size;
        bool is_line_end = character == '\n' && is_inner && !in_attribute;
        /* Many editors strip the space at the end of a line. */
        bool is_last_space =
            character == ' ' && position < text.size && text.data[position] == '\n';
        if (character == '&')
            buffer_append_string(out, "&amp;");
        else if (character == '<')
            buffer_append_string(out, "&lt;");
        else if (character == '>')
            buffer_append_string(out, "&gt;");
        else if (character == '"' && in_attribute)
            buffer_append_string(out, "&quot;");
        else if (!xml_allows_character(character))
            buffer_append_u8(out, '?');
        else if ((is_invisible(character) && !is_line_end) || is_last_space)
            buffer_printf(out, "&#%" PRId32 ";", character);
        else
            buffer_append(out, text.data + start, position - start);
    }
}

void xml_append_comment_text(struct buffer *out, struct span text)
{
    struct buffer printable = {0};
    text_append_printable(&printable, text);
    struct span safe = buffer_span(&printable);
    for (size_t position = 0; position < safe.size;) {
        size_t start = position;
        int32_t character = utf8_next(safe, &position);
        if (character == '-' && start > 0 && safe.data[start - 1] == '-')
            buffer_append_u8(out, ' ');
        if (xml_allows_character(character))
            buffer_append(out, safe.data + start, position - start);
    }
    out->failed |= printable.failed;
    buffer_free(&printable);
}

/* As many of the items of a list with commas as fit in `width`, and at least one. */
static size_t fitting_length(struct span text, size_t width)
{
    size_t length = 0;
    for (size_t i = 0; text.size > width && i + 1 < text.size && (i < width || !length); i++)
        if (text.data[i] == ',' && text.data[i + 1] == ' ')
            length = i + 1;
    return length ? length : text.size;
}

void xml_put_comment(struct xml_writer *writer, struct span text)
{
    size_t width = LINE_WIDTH - COMMENT_MARKS - (size_t)writer->depth * INDENT;
    for (const char *lead = "<!-- "; text.size; lead = "     ") {
        size_t length = fitting_length(text, width);
        indent(writer);
        buffer_append_string(writer->out, lead);
        xml_append_comment_text(writer->out, (struct span){text.data, length});
        text = text_trim((struct span){text.data + length, text.size - length});
        buffer_append_string(writer->out, text.size ? "\n" : " -->\n");
    }
}

/* A remark that is too long for the line goes beneath it. */
static void end_line(struct xml_writer *writer, struct span remark)
{
    struct buffer *out = writer->out;
    size_t column = 0;
    while (column < out->size && out->data[out->size - column - 1] != '\n')
        column++;
    bool fits = column + COMMENT_MARKS + remark.size < LINE_WIDTH;
    if (remark.size && fits) {
        buffer_append_string(out, " <!-- ");
        xml_append_comment_text(out, remark);
        buffer_append_string(out, " -->");
    }
    buffer_append_u8(out, '\n');
    if (!fits)
        xml_put_comment(writer, remark);
}

void xml_put_declaration(struct xml_writer *writer)
{
    buffer_append_string(writer->out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
}

void xml_begin(struct xml_writer *writer, const char *name)
{
    indent(writer);
    buffer_printf(writer->out, "<%s", name);
}

void xml_put_attribute(struct xml_writer *writer, const char *name, struct span text)
{
    buffer_printf(writer->out, " %s=\"", name);
    append_escaped(writer->out, text, true);
    buffer_append_u8(writer->out, '"');
}

void xml_put_number(struct xml_writer *writer, const char *name, int64_t number)
{
    buffer_printf(writer->out, " %s=\"%" PRId64 "\"", name, number);
}

void xml_end_empty(struct xml_writer *writer, struct span remark)
{
    buffer_append_string(writer->out, "/>");
    end_line(writer, remark);
}

void xml_end_with_text(struct xml_writer *writer, const char *name, struct span text, bool as_it_is)
{
    if (as_it_is) {
        buffer_append_u8(writer->out, '>');
        append_escaped(writer->out, text, false);
    } else {
        xml_open(writer);
        indent(writer);
        append_escaped(writer->out, text, false);
        buffer_append_u8(writer->out, '\n');
        writer->depth--;
        indent(writer);
    }
    buffer_printf(writer->out, "</%s>\n", name);
}

void xml_end_with_exact_text(struct xml_writer *writer, const char *name, struct span text)
{
    bool has_outer_space = name_text_trim(text).size != text.size;
    if (has_outer_space)
        xml_put_attribute(writer, "xml:space", span_of_string("preserve"));
    xml_end_with_text(writer, name, text, has_outer_space || text.size == 0);
}

void xml_put_hex_lines(struct xml_writer *writer, struct span bytes)
{
    for (size_t at = 0; at < bytes.size; at += 4) {
        if (at % HEX_BYTES_A_LINE == 0)
            indent(writer);
        hex_append(writer->out,
                   (struct span){bytes.data + at, bytes.size - at < 4 ? bytes.size - at : 4});
        buffer_append_u8(writer->out,
                         (at + 4) % HEX_BYTES_A_LINE && at + 4 < bytes.size ? ' ' : '\n');
    }
}

void xml_open(struct xml_writer *writer)
{
    buffer_append_string(writer->out, ">\n");
    writer->depth++;
}

void xml_close(struct xml_writer *writer, const char *name)
{
    writer->depth--;
    indent(writer);
    buffer_printf(writer->out, "</%s>\n", name);
}
