#include "edits/copies.h"

#include "base/text.h"
#include "names/scheme.h"
#include "names/styles.h"

static const char *spell_sign(int32_t character)
{
    static const struct {
        int32_t first, last;
        const char *ascii;
    } signs[] = {{'\t', '\r', " "},      {0xA0, 0xA0, " "},       {0xA9, 0xA9, "(c)"},
                 {0xAE, 0xAE, "(R)"},    {0x2010, 0x2015, "-"},   {0x2018, 0x201B, "'"},
                 {0x201C, 0x201F, "\""}, {0x2122, 0x2122, "(TM)"}};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (character >= signs[i].first && character <= signs[i].last)
            return signs[i].ascii;
    return NULL;
}

void cff_spell_name(struct span name, struct buffer *out)
{
    name = text_trim(name);
    for (size_t at = 0; at < name.size;) {
        size_t start = at;
        const char *sign = spell_sign(utf8_next(name, &at));
        if (!sign)
            family_append_ascii(out, (struct span){name.data + start, at - start});
        else if (*sign != ' ' || !out->size || out->data[out->size - 1] != ' ')
            buffer_append_string(out, sign);
    }
}

/* Compilers add or drop these words when they fill the CFF. */
static int next_telling_letter(struct span *text)
{
    static const char *const idle_words[] = {"copyright", "(c)", "(r)", "(tm)", "regular"};
    while (text->size) {
        size_t idle = 0;
        for (size_t i = 0; i < COUNT_OF(idle_words); i++)
            idle = text_starts_in_any_case(*text, idle_words[i]) ? strlen(idle_words[i]) : idle;
        int letter = ascii_lower(text->data[0]);
        *text = span_from(*text, idle ? idle : 1);
        if (!idle && (ascii_is_letter(letter) || ascii_is_digit(letter)))
            return letter;
    }
    return 0;
}

bool cff_says_name(struct span text, struct span name, struct report *report)
{
    struct buffer ascii[2] = {0};
    family_append_ascii(&ascii[0], name);
    family_append_ascii(&ascii[1], text);
    struct span wanted = buffer_span(&ascii[0]), found = buffer_span(&ascii[1]);
    int letter = next_telling_letter(&wanted);
    bool same = !letter || letter == next_telling_letter(&found);
    while (same && letter) {
        letter = next_telling_letter(&wanted);
        same = letter == next_telling_letter(&found);
    }
    if (ascii[0].failed || ascii[1].failed)
        report_no_memory(report);
    buffer_free(&ascii[0]);
    buffer_free(&ascii[1]);
    return same;
}

static int nearest_hundred(int64_t weight_class)
{
    return weight_class < 100   ? 100
           : weight_class > 900 ? 900
                                : (int)(weight_class + 49) / 100 * 100;
}

static bool word_says_weight(const struct style_word *word, int64_t weight_class)
{
    struct word_class range = word->kind == WORD_REGULAR ? regular_weight : word->range;
    return (word->kind == WORD_WEIGHT || word->kind == WORD_REGULAR) &&
           (word_class_suits(range, weight_class) || range.usual == nearest_hundred(weight_class));
}

bool cff_says_weight(struct span text, int64_t weight_class)
{
    for (struct style_word word; style_next_word(&text, &word);)
        if (word_says_weight(&word, weight_class))
            return true;
    return false;
}

void cff_spell_weight(int64_t weight_class, struct span style, struct buffer *out)
{
    static const char *const words[] = {"Thin",     "ExtraLight", "Light",     "Regular", "Medium",
                                        "SemiBold", "Bold",       "ExtraBold", "Black"};
    for (struct style_word word; style_next_word(&style, &word);) {
        if (word.kind == WORD_WEIGHT && !word.is_abbreviated &&
            word_says_weight(&word, weight_class)) {
            cff_spell_name(word.text, out);
            return;
        }
    }
    buffer_append_string(out, words[nearest_hundred(weight_class) / 100 - 1]);
}
