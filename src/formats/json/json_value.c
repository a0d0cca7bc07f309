#include "formats/json/json_value.h"

#include "model/value.h"

bool json_takes_number(const struct selector *selector)
{
    enum reading_type type = selector_type(selector);
    return type != TYPE_TEXT && type != TYPE_DATE;
}

static void release(struct json_writer *writer, struct buffer *text)
{
    writer->out->failed = writer->out->failed || text->failed;
    buffer_free(text);
}

void json_put_field(struct json_writer *writer, const char *key, const struct field *field,
                    int64_t value)
{
    struct buffer text = {0};
    value_format(field, value, DIALECT_PLAIN, &text);
    bool is_number = json_takes_number(&(struct selector){SELECT_FIELD, field});
    (is_number ? json_put_literal : json_put_string)(writer, key, buffer_string(&text));
    release(writer, &text);
}

void json_put_and_free(struct json_writer *writer, const char *key, struct buffer *text)
{
    json_put_text(writer, key, buffer_span(text));
    release(writer, text);
}

void json_put_buffer(struct json_writer *writer, const char *key, struct buffer *text)
{
    json_put_string(writer, key, text->size ? buffer_string(text) : NULL);
    release(writer, text);
}

static void put_side(struct json_writer *writer, const char *key,
                     const struct difference *difference, const struct difference_side *side)
{
    if (!side->present || difference->kind == DIFFERENCE_TABLE) {
        json_put_string(writer, key, side->present ? "table" : NULL);
    } else if (difference->field) {
        json_put_field(writer, key, difference->field, side->number);
    } else {
        struct buffer text = {0};
        difference_format_value(difference, side, &text);
        json_put_and_free(writer, key, &text);
    }
}

void json_put_difference(struct json_writer *writer, const struct difference *difference)
{
    struct buffer subject = {0};
    difference_format_subject(difference, &subject);
    json_put_buffer(writer, "field", &subject);
    put_side(writer, "old", difference, &difference->old);
    put_side(writer, "new", difference, &difference->new);
}
