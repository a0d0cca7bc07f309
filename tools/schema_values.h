/* What the schemas let a field hold, so that they agree with `apply`. */
#ifndef OTMETA_TOOLS_SCHEMA_VALUES_H
#define OTMETA_TOOLS_SCHEMA_VALUES_H

#include "base/text.h"
#include "tables/classes.h"

static inline bool has_valid_range(const struct field *field)
{
    return field->valid.min || field->valid.max;
}

static inline int64_t least_allowed(const struct field *field)
{
    return has_valid_range(field) ? field->valid.min : field_min(field);
}

static inline int64_t greatest_allowed(const struct field *field)
{
    return has_valid_range(field) ? field->valid.max : field_max(field);
}

static inline void append_word_pattern(struct buffer *out, const char *word)
{
    buffer_append_string(out, word && out->size ? "|" : "");
    for (; word && *word; word++) {
        if (ascii_is_letter(*word))
            buffer_printf(out, "[%c%c]", ascii_lower(*word), ascii_lower(*word) - 'a' + 'A');
        else if (ascii_is_joiner(*word))
            buffer_append_string(out, "[ _\\-]?");
        else
            buffer_printf(out, ascii_is_digit(*word) ? "%c" : "[%c]", *word);
    }
}

static inline void append_value_patterns(struct buffer *out, const struct named_value *value)
{
    for (; value && value->name; value++) {
        append_word_pattern(out, value->name);
        append_word_pattern(out, value->alias);
    }
}

/* Fills an empty buffer with a pattern for the field's words in any letter case, with or without
 * their hyphens. XML Schema has no flag for that. */
static inline void append_words_pattern(struct buffer *out, const struct field *field)
{
    if (!panose_is_later_digit(field))
        append_value_patterns(out, field->values);
    for (int type = PANOSE_LATIN_TEXT; panose_is_later_digit(field) && type <= PANOSE_LATIN_SYMBOL;
         type++)
        append_value_patterns(out, panose_words(field, type));
    for (const struct named_bit *bit = field->bits; bit && bit->name; bit++) {
        append_word_pattern(out, bit->name);
        append_word_pattern(out, bit->alias);
    }
}

#endif
