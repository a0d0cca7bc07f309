#include "names/styles.h"

#include "base/text.h"
#include "names/mentions.h"

const struct linking by_meaning = {true, true};

enum word_role word_role(struct style_word word, struct linking linking)
{
    switch (word.kind) {
    case WORD_REGULAR:
        return ROLE_REGULAR;
    case WORD_WEIGHT:
        if (word.range.usual == WEIGHT_REGULAR && linking.book_is_regular)
            return ROLE_REGULAR;
        return word.range.usual == WEIGHT_BOLD && !linking.bold_is_a_class ? ROLE_BOLD : ROLE_CLASS;
    case WORD_WIDTH:
        return ROLE_CLASS;
    case WORD_ITALIC:
        return ROLE_ITALIC;
    case WORD_OBLIQUE:
        return linking.oblique_is_italic ? ROLE_ITALIC : ROLE_CLASS;
    default:
        return ROLE_OTHER;
    }
}

static void append_word(struct buffer *out, struct span word)
{
    buffer_append_string(out, out->size ? " " : "");
    buffer_append_span(out, word);
}

void style_append_words(struct buffer *out, struct span style, unsigned roles,
                        struct linking linking)
{
    for (struct style_word word; style_next_word(&style, &word);)
        if (word_role(word, linking) & roles)
            append_word(out, word.text);
}

bool style_has_role(struct span style, unsigned roles, struct linking linking)
{
    for (struct style_word word; style_next_word(&style, &word);)
        if (word_role(word, linking) & roles)
            return true;
    return false;
}

enum style style_link_of(struct span style, struct linking linking)
{
    return style_of(style_has_role(style, ROLE_BOLD, linking),
                    style_has_role(style, ROLE_ITALIC, linking));
}

static void append_known_word(struct buffer *out, struct style_word word)
{
    enum word_role role = word_role(word, (struct linking){0});
    if (role == ROLE_BOLD || (role == ROLE_ITALIC && word.is_abbreviated))
        word.text = span_of_string(style_subfamily(role == ROLE_BOLD ? STYLE_BOLD : STYLE_ITALIC));
    append_word(out, word.text);
    if (out->failed)
        return;
    uint8_t *copy = out->data + out->size - word.text.size;
    for (size_t i = 0; i < word.text.size; i++) {
        copy[i] = copy[i] == '_' ? ' ' : copy[i];
        if ((i == 0 || copy[i - 1] == ' ') && ascii_is_small(copy[i]))
            copy[i] -= 'a' - 'A';
    }
}

void style_append_tidied(struct buffer *out, struct span style)
{
    struct style_meaning meaning = style_meaning(style);
    bool says_enough = meaning.weight.usual || style_is_sloped(meaning);
    for (struct style_word word; style_next_word(&style, &word);) {
        if (word.kind == WORD_UNKNOWN)
            append_word(out, word.text);
        else if (word.kind != WORD_REGULAR || !(says_enough || text_trim(style).size))
            append_known_word(out, word);
    }
}

bool style_words_equal(struct style_word a, struct style_word b)
{
    if (a.text.size == 0 || b.text.size == 0)
        return a.text.size == b.text.size;
    return a.kind == b.kind && a.range.usual == b.range.usual &&
           (a.is_abbreviated || b.is_abbreviated || names_are_spelt_alike(a.text, b.text));
}

bool style_has_word(struct span style, struct style_word word)
{
    for (struct style_word twin; style_next_word(&style, &twin);)
        if (style_words_equal(word, twin))
            return true;
    return false;
}

void style_append_except(struct buffer *out, struct span style, struct span other)
{
    for (struct style_word word; style_next_word(&style, &word);)
        if (!style_has_word(other, word))
            append_word(out, word.text);
}

struct style_parts style_parts(struct span style, struct linking linking)
{
    struct style_parts parts = {.is_contradictory = style_meaning(style).is_contradictory};
    size_t size = 0;
    for (struct style_word word; style_next_word(&style, &word);) {
        enum word_role role = word_role(word, linking);
        for (size_t i = 0; role == ROLE_OTHER && i < word.text.size; i++)
            if (size + 1 < sizeof parts.others)
                parts.others[size++] = (char)ascii_lower(word.text.data[i]);
        if (role == ROLE_ITALIC)
            word = (struct style_word){word.text, WORD_ITALIC, .is_abbreviated = true};
        if (role != ROLE_OTHER && role != ROLE_REGULAR)
            parts.words[word.kind == WORD_WEIGHT  ? DIMENSION_WEIGHT
                        : word.kind == WORD_WIDTH ? DIMENSION_WIDTH
                                                  : DIMENSION_SLOPE] = word;
    }
    return parts;
}

bool style_parts_equal(const struct style_parts *a, const struct style_parts *b)
{
    for (size_t i = 0; i < DIMENSION_COUNT; i++)
        if (!style_words_equal(a->words[i], b->words[i]))
            return false;
    return a->is_contradictory == b->is_contradictory && strcmp(a->others, b->others) == 0;
}

bool styles_equal(struct span a, struct span b, struct linking linking)
{
    struct style_parts of_a = style_parts(a, linking), of_b = style_parts(b, linking);
    return style_parts_equal(&of_a, &of_b);
}

bool styles_differ_in_meaning(struct span one, struct span other)
{
    struct style_meaning a = style_meaning(one), b = style_meaning(other);
    return style_weight(a).usual != style_weight(b).usual || a.width.usual != b.width.usual ||
           style_is_sloped(a) != style_is_sloped(b);
}

bool style_states_weight(struct span style, int64_t weight)
{
    struct word_class word = style_meaning(style).weight;
    return word.usual ? word_class_suits(word, weight)
                      : style_has_role(style, ROLE_REGULAR, by_meaning) &&
                            word_class_suits(regular_weight, weight);
}
