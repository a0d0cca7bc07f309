#include "formats/json/json_text.h"

#include "base/text.h"

#include <inttypes.h>

static void put_quoted(struct buffer *out, struct span text)
{
    buffer_append_u8(out, '"');
    for (size_t at = 0; at < text.size;) {
        int32_t character = utf8_next(text, &at);
        if (character < 0)
            buffer_append_string(out, "\\ufffd");
        else if (character == '"' || character == '\\')
            buffer_printf(out, "\\%c", character);
        else if (character == '\n')
            buffer_append_string(out, "\\n");
        else if (character_steers_display(character))
            buffer_printf(out, "\\u%04x", (unsigned)character);
        else
            utf8_append(out, (uint32_t)character);
    }
    buffer_append_u8(out, '"');
}

static void start_line(struct json_writer *writer)
{
    if (writer->is_one_line)
        return;
    if (writer->started)
        buffer_append_u8(writer->out, '\n');
    buffer_append_repeated(writer->out, ' ', (size_t)writer->depth * 2);
    writer->started = true;
}

static void start_value(struct json_writer *writer, const char *key)
{
    if (writer->follows_value)
        buffer_append_string(writer->out, writer->is_one_line ? ", " : ",");
    start_line(writer);
    if (key) {
        put_quoted(writer->out, span_of_string(key));
        buffer_append_string(writer->out, ": ");
    }
    writer->follows_value = true;
}

static void open_bracket(struct json_writer *writer, const char *key, const char *bracket)
{
    json_put_literal(writer, key, bracket);
    writer->depth++;
    writer->follows_value = false;
}

static void close_bracket(struct json_writer *writer, const char *bracket)
{
    writer->depth--;
    if (writer->follows_value)
        start_line(writer);
    buffer_append_string(writer->out, bracket);
    writer->follows_value = true;
}

void json_open_object(struct json_writer *writer, const char *key)
{
    open_bracket(writer, key, "{");
}

void json_close_object(struct json_writer *writer)
{
    close_bracket(writer, "}");
}

void json_open_array(struct json_writer *writer, const char *key)
{
    open_bracket(writer, key, "[");
}

void json_close_array(struct json_writer *writer)
{
    close_bracket(writer, "]");
}

void json_put_text(struct json_writer *writer, const char *key, struct span text)
{
    start_value(writer, key);
    put_quoted(writer->out, text);
}

void json_put_string(struct json_writer *writer, const char *key, const char *string)
{
    if (string)
        json_put_text(writer, key, span_of_string(string));
    else
        json_put_literal(writer, key, "null");
}

void json_put_integer(struct json_writer *writer, const char *key, int64_t number)
{
    start_value(writer, key);
    buffer_printf(writer->out, "%" PRId64, number);
}

void json_put_boolean(struct json_writer *writer, const char *key, bool value)
{
    json_put_literal(writer, key, value ? "true" : "false");
}

void json_put_literal(struct json_writer *writer, const char *key, const char *text)
{
    start_value(writer, key);
    buffer_append_string(writer->out, text);
}
