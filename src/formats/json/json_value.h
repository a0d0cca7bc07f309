/* Fields and differences in JSON, spelt alike by every command. */
#ifndef OTMETA_FORMATS_JSON_VALUE_H
#define OTMETA_FORMATS_JSON_VALUE_H

#include "formats/json/json_text.h"
#include "model/compare.h"
#include "model/selector.h"

/* Whether the FIELD's value is a JSON number. Dates, tags and table versions in hex are strings. */
bool json_takes_number(const struct selector *selector);
void json_put_field(struct json_writer *writer, const char *key, const struct field *field,
                    int64_t value);
/* Puts the buffer's text, and frees the buffer. */
void json_put_and_free(struct json_writer *writer, const char *key, struct buffer *text);
/* The same, with null for an empty one. */
void json_put_buffer(struct json_writer *writer, const char *key, struct buffer *text);
/* The members `field`, `old` and `new`. An absent side is null, and a table is `"table"`. */
void json_put_difference(struct json_writer *writer, const struct difference *difference);

#endif
