/* A finding's key is the values that it quotes, as words. Rules pass values as the arguments of a
 * format, so the wording around them may change and leave the key as it was. */
#include "lint/finding.h"

#include "base/text.h"

enum key_words {
    EVERY_WORD,
    ONLY_VALUES,
    NO_QUOTED_NUMBERS, /* those of a name such as 'Version 1.002' change with every build */
    NO_NUMBERS
};

static void append_word(struct buffer *key, struct span word, bool hides_numbers)
{
    buffer_append_string(key, key->size ? " " : "");
    for (size_t at = 0; at < word.size;) {
        bool is_hidden = hides_numbers && ascii_is_digit(word.data[at]);
        buffer_append_u8(key, is_hidden ? '#' : word.data[at]);
        do
            at++;
        while (is_hidden && at < word.size && strchr("0123456789ABCDEFTZx.:-", word.data[at]));
    }
}

static struct span without_punctuation(struct span word)
{
    if (word.size && word.data[0] == '(')
        word = span_from(word, 1);
    while (word.size && strchr(",;:)", word.data[word.size - 1]))
        word.size--;
    return word;
}

/* A number, or a field such as head.flags. */
static bool is_value(struct span word)
{
    for (size_t i = 0; i < word.size; i++)
        if (ascii_is_digit(word.data[i]) || word.data[i] == '.')
            return true;
    return false;
}

static void key_append(struct buffer *key, struct span text, enum key_words which)
{
    bool is_quoted = false;
    for (struct span rest = text; rest.size;) {
        struct span word = without_punctuation(text_split(&rest, ' '));
        if (!word.size)
            continue;
        bool opens = !is_quoted && word.data[0] == '\'';
        is_quoted |= opens;
        if (which != ONLY_VALUES || is_quoted || is_value(word))
            append_word(key, word,
                        which == NO_NUMBERS || (which == NO_QUOTED_NUMBERS && is_quoted));
        if (word.data[word.size - 1] == '\'' && !(opens && word.size == 1))
            is_quoted = false;
    }
}

/* The format here is a part of one that the compiler has checked. */
#pragma GCC diagnostic ignored "-Wformat-nonliteral"

void key_append_arguments(struct buffer *key, const char *format, va_list arguments)
{
    struct buffer conversions = {0}, values = {0}, printable = {0};
    for (struct span rest = span_of_string(format); rest.size;) {
        struct span word = text_split(&rest, ' ');
        if (text_contains(word, span_of_string("%")))
            buffer_printf(&conversions, "%.*s\f", (int)word.size, (const char *)word.data);
    }
    if (!conversions.failed)
        buffer_vprintf(&values, buffer_string(&conversions), arguments);
    for (struct span rest = buffer_span(&values); rest.size;) {
        buffer_truncate(&printable, 0);
        text_append_printable(&printable, text_split(&rest, '\f'));
        /* An argument of several words is a phrase, which may be reworded too. */
        bool is_phrase = text_contains(text_trim(buffer_span(&printable)), span_of_string(" "));
        key_append(key, buffer_span(&printable), is_phrase ? ONLY_VALUES : EVERY_WORD);
    }
    key->failed |= conversions.failed || values.failed || printable.failed;
    buffer_free(&conversions);
    buffer_free(&values);
    buffer_free(&printable);
}

void key_append_lasting(struct buffer *key, const struct rule *rule, const char *words)
{
    key_append(key, span_of_string(words),
               rule && rule->quotes_build ? NO_NUMBERS : NO_QUOTED_NUMBERS);
}
