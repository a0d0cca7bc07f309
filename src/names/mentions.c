#include "names/mentions.h"

#include "base/text.h"

enum {
    /* Keeps the search linear. No real family's name comes near it. */
    LONGEST_SOUGHT_FAMILY = 255,
    SHORTEST_SOUGHT_WITHIN_WORDS = 4 /* `Go` is in `Google` by chance */
};

static bool is_letter_or_digit(int c)
{
    return ascii_is_letter(c) || ascii_is_digit(c);
}

/* Where a mention that begins at `at` ends, or 0. */
static size_t mention_end(struct span text, size_t at, struct span family)
{
    size_t end = 0;
    for (size_t i = 0; i < family.size; i++) {
        if (ascii_is_joiner(family.data[i]))
            continue;
        while (end && at < text.size && ascii_is_joiner(text.data[at]))
            at++;
        if (at == text.size || ascii_lower(text.data[at]) != ascii_lower(family.data[i]))
            return 0;
        end = ++at;
    }
    return end;
}

bool family_find(struct span text, size_t from, struct span family, enum family_ending ending,
                 struct span *mention)
{
    if (family.size > LONGEST_SOUGHT_FAMILY)
        return false;
    if (family.size < SHORTEST_SOUGHT_WITHIN_WORDS && ending > MAY_RUN_ON)
        ending = MAY_RUN_ON;
    for (size_t at = from; at < text.size; at++) {
        bool may_begin =
            ending == ANYWHERE || (ending == AFTER_ANYTHING && ascii_is_capital(text.data[at]));
        if (!may_begin && at && is_letter_or_digit(text.data[at - 1]) &&
            is_letter_or_digit(text.data[at]))
            continue;
        size_t end = mention_end(text, at, family);
        if (end == 0)
            continue;
        int next = end < text.size && is_letter_or_digit(text.data[end - 1]) ? text.data[end] : 0;
        if (ending == ENDS_WORD ? !is_letter_or_digit(next)
                                : ending == ANYWHERE || !ascii_is_small(next)) {
            *mention = (struct span){text.data + at, end - at};
            return true;
        }
    }
    return false;
}

bool name_after_family(struct span name, struct span family, struct span *rest)
{
    struct span mention;
    if (!family_find(name, 0, family, MAY_RUN_ON, &mention) || mention.data != name.data)
        return false;
    *rest = span_from(name, mention.size);
    return true;
}

bool names_are_spelt_alike(struct span a, struct span b)
{
    struct span rest;
    return name_after_family(a, b, &rest) && rest.size == 0;
}

/* `Times New Roman` does not end in a style. */
static bool may_end_name(struct style_word word, unsigned words)
{
    if (word.kind == WORD_REGULAR)
        return text_equals_any_case(word.text, "Regular");
    if (words & ENDING_LINK_ONLY && word_role(word, by_meaning) == ROLE_CLASS)
        return false;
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

/* Takes off `*family` the words that `word` is short for: it begins as they do, and has no letter
 * that they lack. A word of style, such as `Bd`, is only ever short for its like. */
static bool take_abbreviated(struct span *family, struct style_word word)
{
    struct span rest = *family;
    struct style_word next;
    if (!style_next_word(&rest, &next))
        return false;
    if (style_words_equal(word, next)) {
        *family = rest;
        return true;
    }
    if (word.kind != WORD_UNKNOWN ||
        ascii_lower(word.text.data[0]) != ascii_lower(next.text.data[0]))
        return false;
    size_t at = 0;
    for (size_t i = 0; i < word.text.size; i++, at++)
        while (at < family->size && ascii_lower(family->data[at]) != ascii_lower(word.text.data[i]))
            at++;
    if (at > family->size)
        return false;
    while (at < family->size && !ascii_is_joiner(family->data[at]))
        at++;
    *family = span_from(*family, at);
    return true;
}

bool name_after_abbreviation(struct span name, struct span family, struct span *rest)
{
    if (name_after_family(name, family, rest))
        return true;
    struct span left = *rest = name;
    for (struct style_word word; style_next_word(&left, &word) && take_abbreviated(&family, word);)
        *rest = left;
    return rest->size < name.size;
}

struct span style_within(struct span name, struct span family)
{
    struct span rest;
    if (name_after_abbreviation(name, family, &rest))
        return rest;
    bool is_one_word = name.size && !memchr(name.data, ' ', name.size);
    return is_one_word && name_after_hyphen(name, &rest) ? rest
                                                         : name_ending(name, ENDING_ABBREVIATED);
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
