#include "edits/style_text.h"

#include "base/text.h"
#include "edits/family_text.h"

enum word_role word_role(struct style_word word, struct linking linking)
{
    switch (word.kind) {
    case WORD_REGULAR:
        return ROLE_REGULAR;
    case WORD_WEIGHT:
        if (word.range.usual == WEIGHT_REGULAR && linking.book_is_regular)
            return ROLE_REGULAR;
        return word.range.usual == WEIGHT_BOLD ? ROLE_BOLD : ROLE_CLASS;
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

bool names_are_spelt_alike(struct span a, struct span b)
{
    struct span rest;
    return name_after_family(a, b, &rest) && rest.size == 0;
}

static bool words_equal(struct style_word a, struct style_word b)
{
    if (a.text.size == 0 || b.text.size == 0)
        return a.text.size == b.text.size;
    return a.kind == b.kind && a.range.usual == b.range.usual &&
           (a.is_abbreviated || b.is_abbreviated || names_are_spelt_alike(a.text, b.text));
}

void style_append_except(struct buffer *out, struct span style, struct span other)
{
    for (struct style_word word; style_next_word(&style, &word);) {
        bool is_shared = false;
        struct span rest = other;
        for (struct style_word twin; !is_shared && style_next_word(&rest, &twin);)
            is_shared = words_equal(word, twin);
        if (!is_shared)
            append_word(out, word.text);
    }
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
        if (!words_equal(a->words[i], b->words[i]))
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
    return (a.weight.usual ? a.weight.usual : WEIGHT_REGULAR) !=
               (b.weight.usual ? b.weight.usual : WEIGHT_REGULAR) ||
           a.width.usual != b.width.usual || style_is_sloped(a) != style_is_sloped(b);
}

bool name_after_family(struct span name, struct span family, struct span *rest)
{
    struct span mention;
    if (!family_find(name, 0, family, MAY_RUN_ON, &mention) || mention.data != name.data)
        return false;
    *rest = span_from(name, mention.size);
    return true;
}

/* `Times New Roman` does not end in a style. */
static bool may_end_name(struct style_word word, unsigned words)
{
    if (word.kind == WORD_REGULAR)
        return text_equals_any_case(word.text, "Regular");
    return word.kind != WORD_UNKNOWN && (word.kind != WORD_VARIANT || (words & ENDING_VARIANTS)) &&
           (!word.is_abbreviated || (words & ENDING_ABBREVIATED));
}

struct span name_ending(struct span name, unsigned words)
{
    struct style_word word;
    style_next_word(&name, &word);
    struct span ending = name;
    while (style_next_word(&name, &word))
        if (!may_end_name(word, words))
            ending = name;
    return ending;
}

struct span name_before(struct span name, struct span ending)
{
    return text_trim((struct span){name.data, name.size - ending.size});
}

/* Takes off `name` as many of its letters and digits as `whole` has in that order. Returns what
 * follows the last of them in `whole`. */
static struct span take_letters(struct span *name, struct span whole)
{
    struct span rest = whole;
    for (size_t at = 0; name->size;) {
        int wanted = ascii_lower(name->data[0]);
        if (!ascii_is_joiner(wanted)) {
            while (at < whole.size && ascii_lower(whole.data[at]) != wanted)
                at++;
            if (at == whole.size)
                break;
            rest = span_from(whole, ++at);
        }
        *name = span_from(*name, 1);
    }
    return rest;
}

static bool holds_letters(struct span name, const char *letters)
{
    struct span wanted = span_of_string(letters);
    take_letters(&wanted, name);
    return wanted.size == 0;
}

bool name_abbreviates(struct span name, struct span family, struct span style,
                      struct linking linking)
{
    struct style_parts meant = style_parts(style, linking);
    struct span ending = name_ending(name, ENDING_ABBREVIATED), left = name;
    struct style_parts said = style_parts(ending, linking);
    struct style_parts of_family = style_parts(name_ending(family, ENDING_ABBREVIATED), linking);
    for (size_t i = 0; ending.size && i < DIMENSION_COUNT; i++)
        if (!words_equal(said.words[i], meant.words[i]) &&
            (meant.words[i].text.size || !words_equal(said.words[i], of_family.words[i])))
            return false;
    if (*meant.others && !holds_letters(name, meant.others))
        return false;
    /* `Case` is not short for `Case Sans`, nor is `Case Sans` for its Bold. */
    struct span unused = take_letters(&left, family);
    if (unused.size == family.size || memchr(unused.data, ' ', unused.size) ||
        (left.size == 0 && style_has_role(style, ~(unsigned)ROLE_REGULAR, linking)))
        return false;
    take_letters(&left, style);
    return left.size == 0;
}

bool name_after_hyphen(struct span name, struct span *rest)
{
    for (size_t at = name.size; at > 0; at--) {
        if (name.data[at - 1] == '-') {
            *rest = span_from(name, at);
            return true;
        }
    }
    return false;
}
