#include "edits/family_text.h"

#include "base/text.h"
#include "tables/name.h"

enum {
    FIRST_ACCENTED = 0xC0,
    DIVISION_SIGN = 0xF7,
    LAST_ACCENTED = 0x17F,
    /* Keeps the search linear. No real family's name comes near it. */
    LONGEST_SOUGHT_FAMILY = 255,
    SHORTEST_SOUGHT_WITHIN_WORDS = 4, /* `Go` is in `Google` by chance */
    LEAST_KEPT_OF_FAMILY = 16         /* characters, in a PostScript name that would be too long */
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

static bool is_accented_letter(int32_t character)
{
    return character >= FIRST_ACCENTED && character <= LAST_ACCENTED && character != DIVISION_SIGN;
}

static void append_unaccented(struct buffer *out, int32_t character)
{
    /* One for each accented letter; a star where one letter will not do. */
    static const char letters[] =
        "AAAAAA*CEEEEIIIIDNOOOOOxOUUUUY**aaaaaa*ceeeeiiiidnooooo*ouuuuy*y"
        "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi**JjKkkLlLlLlL"
        "lLlNnNnNnnNnOoOoOo**RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";
    static const struct {
        int32_t character;
        const char *letters;
    } others[] = {{0xC6, "AE"},  {0xDE, "Th"},  {0xDF, "ss"},  {0xE6, "ae"}, {0xFE, "th"},
                  {0x132, "IJ"}, {0x133, "ij"}, {0x152, "OE"}, {0x153, "oe"}};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (others[i].character == character)
            buffer_append_string(out, others[i].letters);
    size_t index = (size_t)(character - FIRST_ACCENTED);
    if (index < sizeof letters - 1 && letters[index] != '*')
        buffer_append_u8(out, (uint8_t)letters[index]);
}

void family_append_ascii(struct buffer *out, struct span text)
{
    for (size_t at = 0; at < text.size;) {
        int32_t character = utf8_next(text, &at);
        if (character >= ' ' && character < 0x7F)
            buffer_append_u8(out, (uint8_t)character);
        else
            append_unaccented(out, character);
    }
}

void family_append_postscript(struct buffer *out, struct span text)
{
    struct buffer ascii = {0};
    family_append_ascii(&ascii, text);
    postscript_name_append(out, buffer_span(&ascii));
    out->failed |= ascii.failed;
    buffer_free(&ascii);
}

bool postscript_name_join(struct buffer *out, struct span family, struct span ending)
{
    size_t start = out->size;
    struct buffer tail = {0};
    family_append_postscript(&tail, ending);
    /* The ending is what tells the faces of a family apart, so the family gives way. */
    buffer_truncate(&tail, LONGEST_POSTSCRIPT_NAME - LEAST_KEPT_OF_FAMILY);
    family_append_postscript(out, family);
    bool fits = out->size - start + tail.size <= LONGEST_POSTSCRIPT_NAME;
    buffer_truncate(out, start + LONGEST_POSTSCRIPT_NAME - tail.size);
    buffer_append_span(out, buffer_span(&tail));
    out->failed |= tail.failed;
    buffer_free(&tail);
    return fits;
}

bool postscript_name_build(struct buffer *out, struct span family, struct span style)
{
    struct buffer ending = {0};
    family_append_postscript(&ending, style);
    /* Readers take what follows the last hyphen for the style. */
    for (size_t i = ending.size; i-- > 0;)
        if (ending.data[i] == '-')
            text_replace(&ending, i, 1, span_of_string(""));
    if (ending.size)
        text_replace(&ending, 0, 0, span_of_string("-"));
    bool fits = postscript_name_join(out, family, buffer_span(&ending));
    out->failed |= ending.failed;
    buffer_free(&ending);
    return fits;
}

bool postscript_can_spell(struct span text)
{
    bool is_ascii = true, has_character = false;
    for (size_t at = 0; at < text.size;) {
        int32_t character = utf8_next(text, &at);
        if (ascii_is_letter(character) || is_accented_letter(character))
            return true;
        is_ascii &= character >= 0 && character < 0x80;
        has_character |= is_postscript_character(character);
    }
    return is_ascii && has_character;
}

void warn_of_cut_family(struct report *report)
{
    report_warning(report, "name-too-long",
                   "the family is cut short in PostScript names, which can have 63 characters; "
                   "choose a shorter one to avoid that");
}
