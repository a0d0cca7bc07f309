/* JSON output, written as it is made so that memory stays flat over any number of fonts. */
#ifndef OTMETA_FORMATS_JSON_TEXT_H
#define OTMETA_FORMATS_JSON_TEXT_H

#include "base/buffer.h"

/* Start with `{.out = …}`. `depth` is how deep the first value stands in a larger document, such
 * as 1 for an element of an array that the caller writes around it. */
struct json_writer {
    struct buffer *out;
    unsigned depth;
    bool started, follows_value;
    bool is_one_line; /* for JSON Lines */
};

/* `key` is the member's name in an object, and NULL anywhere else. */
void json_open_object(struct json_writer *writer, const char *key);
void json_close_object(struct json_writer *writer);
void json_open_array(struct json_writer *writer, const char *key);
void json_close_array(struct json_writer *writer);
/* Bytes that are not UTF-8 become U+FFFD. */
void json_put_text(struct json_writer *writer, const char *key, struct span text);
/* NULL gives null. */
void json_put_string(struct json_writer *writer, const char *key, const char *string);
void json_put_integer(struct json_writer *writer, const char *key, int64_t number);
void json_put_boolean(struct json_writer *writer, const char *key, bool value);
/* `text` is already a JSON value, such as `1.25`. */
void json_put_literal(struct json_writer *writer, const char *key, const char *text);

#endif
