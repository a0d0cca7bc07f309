#include "names/scheme.h"

#include "base/text.h"

enum {
    FIRST_ACCENTED = 0xC0,
    DIVISION_SIGN = 0xF7,
    LAST_ACCENTED = 0x17F,
    LEAST_KEPT_OF_FAMILY = 16 /* characters, in a PostScript name that would be too long */
};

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
    for (size_t i = 0; i < ascii.size; i++)
        if (is_postscript_character(ascii.data[i]))
            buffer_append_u8(out, ascii.data[i]);
    out->failed |= ascii.failed;
    buffer_free(&ascii);
}

bool postscript_name_join(struct buffer *out, struct span family, struct span ending,
                          size_t longest)
{
    size_t start = out->size;
    struct buffer tail = {0};
    family_append_postscript(&tail, ending);
    family_append_postscript(out, family);
    size_t size = out->size - start;
    bool fits = size + tail.size <= longest;
    /* The ending is what tells the faces of a family apart, so the family gives way first. */
    buffer_truncate(&tail, longest - (size < LEAST_KEPT_OF_FAMILY ? size : LEAST_KEPT_OF_FAMILY));
    buffer_truncate(out, start + longest - tail.size);
    buffer_append_span(out, buffer_span(&tail));
    out->failed |= tail.failed;
    buffer_free(&tail);
    return fits;
}

bool postscript_name_of_length(struct buffer *out, struct face_name name, size_t longest)
{
    struct buffer ending = {0};
    family_append_postscript(&ending, name.style);
    /* Readers take what follows the last hyphen for the style. */
    for (size_t i = ending.size; i-- > 0;)
        if (ending.data[i] == '-')
            text_replace(&ending, i, 1, span_of_string(""));
    if (ending.size)
        text_replace(&ending, 0, 0, span_of_string("-"));
    bool fits = postscript_name_join(out, name.family, buffer_span(&ending), longest);
    out->failed |= ending.failed;
    buffer_free(&ending);
    return fits;
}

bool postscript_name_build(struct buffer *out, struct span family, struct span style)
{
    return postscript_name_of_length(out, (struct face_name){family, style},
                                     LONGEST_POSTSCRIPT_NAME);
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

static void append_letters_and_digits(struct buffer *out, struct span text)
{
    for (size_t i = 0; i < text.size; i++)
        if (ascii_is_letter(text.data[i]) || ascii_is_digit(text.data[i]))
            buffer_append_u8(out, text.data[i]);
}

void mark_as_italic(struct buffer *out, size_t start)
{
    static const char *const words[] = {"Italic", "Oblique", "Slanted"};
    struct span name = span_from(buffer_span(out), start);
    for (size_t at = 0; at < name.size; at++)
        for (size_t i = 0; i < COUNT_OF(words); i++)
            if (text_starts_in_any_case(span_from(name, at), words[i]))
                return;
    buffer_append_string(out, words[0]);
}

void variations_prefix_build(struct buffer *out, struct span family, bool is_italic)
{
    size_t start = out->size;
    append_letters_and_digits(out, family);
    if (is_italic && out->size > start)
        mark_as_italic(out, start);
}

bool instance_name_build(struct buffer *out, struct span prefix, struct span style, bool is_italic)
{
    size_t start = out->size;
    append_letters_and_digits(out, prefix);
    buffer_append_u8(out, '-');
    size_t style_start = out->size;
    append_letters_and_digits(out, style);
    bool has_both = style_start > start + 1 && out->size > style_start;
    if (is_italic)
        mark_as_italic(out, start);
    return has_both && out->size - start <= LONGEST_BUILT_INSTANCE_NAME;
}
