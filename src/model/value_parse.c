#include "model/value.h"

#include "base/date.h"
#include "base/text.h"
#include "model/number.h"
#include "tables/classes.h"
#include "tables/flags.h"

#include <inttypes.h>

/* The text that was given for a field, and what a message about it needs. */
struct given {
    const struct field *field;
    struct span text;
    enum dialect dialect;
    struct report *report;
};

PRINTF_LIKE(3, 4)
static bool refuse(const struct given *given, const char *id, const char *format, ...)
{
    struct buffer cause = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&cause, format, arguments);
    va_end(arguments);
    report_error(given->report, id, "%s: '%.*s' %s", given->field->name, QUOTED(given->text),
                 buffer_string(&cause));
    buffer_free(&cause);
    return false;
}

static bool check_fit(const struct given *given, int64_t value)
{
    const struct field *field = given->field;
    if (value >= field_min(field) && value <= field_max(field))
        return true;
    if (field->type == WIRE_FIXED)
        return refuse(given, "out-of-range", "does not fit; use -32768 to 32767.99998");
    if (field->notation == NOTATION_POINT_SIZE)
        return refuse(given, "out-of-range", "does not fit; use 0 to 3276.75 points");
    return refuse(given, "out-of-range", "does not fit; use %" PRId64 " to %" PRId64,
                  field_min(field), field_max(field));
}

static bool refuse_word(const struct given *given, struct span word)
{
    const struct field *field = given->field;
    struct given about_word = *given;
    about_word.text = word;
    struct suggestion suggestion = {.word = word};
    for (const struct named_value *named = field->values; named && named->name; named++)
        suggestion_consider(&suggestion, named->name);
    for (const struct named_bit *named = field->bits; named && named->name; named++)
        suggestion_consider(&suggestion, named->name);
    if (suggestion.best)
        return refuse(&about_word, "bad-value", "is not one of its names; did you mean '%s'?",
                      suggestion.best);
    if (field->bits && !table_field(field_table(field), span_of_string(field->name)))
        return refuse(&about_word, "bad-value",
                      "is neither a number nor the name of a bit; otmeta-xml(5) lists them");
    if (field->values || field->bits)
        return refuse(&about_word, "bad-value",
                      "is neither a number nor one of its names; 'otmeta fields %s.%s' lists them",
                      field_table(field)->name, field->name);
    return refuse(&about_word, "bad-value", "is not a number; write one like %s",
                  field->type == WIRE_FIXED ? "1.25" : "700");
}

static const struct named_value *find_named(const struct named_value *named, struct span word)
{
    /* Loose matching would drop a minus sign. */
    if (text_starts_in_any_case(word, "-"))
        return NULL;
    for (; named && named->name; named++)
        if (text_equals_loosely(word, named->name) ||
            (named->alias && text_equals_loosely(word, named->alias)))
            return named;
    return NULL;
}

static bool find_named_value(const struct field *field, struct span word, int64_t *value)
{
    const struct named_value *named = find_named(field->values, word);
    if (named)
        *value = named->value;
    return named != NULL;
}

static bool find_panose_word(const struct field *field, struct span word,
                             struct parsed_value *value)
{
    for (int type = PANOSE_LATIN_TEXT; type <= PANOSE_LATIN_SYMBOL; type++) {
        const struct named_value *named = find_named(panose_words(field, type), word);
        if (named) {
            *value = (struct parsed_value){named->value, .word = named->name};
            return true;
        }
    }
    return false;
}

bool value_of_word(const struct field *field, const char *word, int64_t family_type,
                   int64_t *number, struct report *report)
{
    /* A font that has no family type yet is taken for a text face. */
    const struct named_value *words =
        panose_words(field, family_type < PANOSE_LATIN_TEXT ? PANOSE_LATIN_TEXT : family_type);
    const struct named_value *named = find_named(words, span_of_string(word));
    if (named)
        *number = named->value;
    return named ||
           report_error(report, "bad-value",
                        "%s: '%s' has no meaning in this font, whose PANOSE family type is "
                        "%" PRId64 "; 'otmeta fields %s' lists the words of each type",
                        field->name, word, family_type, field->name);
}

static bool parse_bit_names(const struct given *given, struct parsed_value *parsed)
{
    int64_t *value = &parsed->number;
    const struct field *field = given->field;
    bool says_installable = false;
    *value = 0;
    for (struct span rest = given->text; rest.data;) {
        struct span word = text_trim(text_split(&rest, ','));
        const struct named_bit *bit = field_bit_named(field, word);
        int64_t none;
        if (bit)
            *value |= INT64_C(1) << bit->bit;
        else if (find_named_value(field, word, &none))
            says_installable = true;
        else if (!text_equals_any_case(word, "none"))
            return refuse_word(given, word);
    }
    if (says_installable && (*value & EMBEDDING_LEVELS))
        return refuse(given, "bad-value", "names two embedding levels; keep one");
    bool has_level = says_installable || (field == OS2_fsType && (*value & EMBEDDING_LEVELS));
    parsed->from_names = has_level ? LIST_WITH_LEVEL : LIST_OF_BITS;
    return true;
}

static bool consists_of(struct span text, const char *characters)
{
    for (size_t i = 0; i < text.size; i++)
        if (!text.data[i] || !strchr(characters, text.data[i]))
            return false;
    return text.size > 0;
}

/* Too many digits give a value that fits no field. */
static int64_t binary_value(struct span digits)
{
    int64_t value = 0;
    for (size_t i = 0; i < digits.size && value <= UINT32_MAX; i++)
        if (ascii_is_digit(digits.data[i]))
            value = value * 2 + (digits.data[i] - '0');
    return value;
}

/* Equal groups only: a digit lost in editing must not shift the rest unnoticed. */
static bool is_grouped(struct span text)
{
    size_t width = 0;
    for (struct span rest = text; rest.data;) {
        size_t size = text_split(&rest, ' ').size;
        if (size && ((width && size != width) || (size != 8 && size != 4)))
            return false;
        width = size ? size : width;
    }
    return true;
}

enum outcome {
    NOT_THIS_FORM,
    READ,
    REFUSED
};

static enum outcome parse_binary(const struct given *given, int64_t *value)
{
    struct span text = given->text;
    const struct field *field = given->field;
    if (text_starts_in_any_case(text, "0b") && consists_of(span_from(text, 2), "01 _") &&
        ascii_is_digit(text.data[text.size - 1])) {
        *value = binary_value(span_from(text, 2));
        return READ;
    }
    if (text.size < 2 || !consists_of(text, "01 "))
        return NOT_THIS_FORM;
    *value = binary_value(text);
    bool spaced = !consists_of(text, "01");
    if (spaced ? is_grouped(text) : text.size == field_size(field) * 8)
        return READ;
    int64_t decimal;
    if (spaced && field->bits)
        refuse(given, "bad-value", "has a digit too many or too few; binary goes in groups of 8");
    else if (field->bits && given->dialect == DIALECT_XML && text.data[0] == '1' &&
             number_parse_integer(text, &decimal))
        refuse(given, "ambiguous-value",
               "could be binary or decimal; write 0b%.*s for binary, or 0x%" PRIX64 " for decimal",
               QUOTED(text), (uint64_t)decimal);
    else
        return NOT_THIS_FORM;
    return REFUSED;
}

/* `1,900`, as a spreadsheet shows it with a thousands separator. */
static bool parse_thousands(struct span text, char separator, int64_t *value)
{
    struct span rest = text;
    struct span first = text_split(&rest, separator);
    if (!rest.data || !number_parse_integer(first, value) || *value == 0 || *value > 999 ||
        *value < -999 || text.size > 16)
        return false;
    while (rest.data) {
        struct span group = text_split(&rest, separator);
        int64_t part = 0;
        if (group.size != 3 || !consists_of(group, "0123456789") ||
            !number_parse_integer(group, &part))
            return false;
        *value = *value * 1000 + (*value < 0 ? -part : part);
    }
    return true;
}

/* `1 900` and `1'900`, whose separators can be no decimal sign. */
static bool parse_spaced_thousands(struct span text, int64_t *value)
{
    uint8_t plain[16];
    size_t size = 0;
    for (size_t at = 0; at < text.size; size++) {
        int32_t character = utf8_next(text, &at);
        bool separates = character == ' ' || character == '\'' || character == 0xA0 ||
                         character == 0x2019 || character == 0x202F;
        if (size == sizeof plain || (!separates && (character < 0 || character > 0x7F)))
            return false;
        plain[size] = separates ? ' ' : (uint8_t)character;
    }
    return parse_thousands((struct span){plain, size}, ' ', value);
}

static bool has_leading_zero(struct span text)
{
    size_t at = text_starts_in_any_case(text, "-") || text_starts_in_any_case(text, "+");
    return text.size > at + 1 && text.data[at] == '0' && ascii_is_digit(text.data[at + 1]);
}

/* `700.0` and `1,900`: whole numbers that a spreadsheet has dressed up. */
static bool parse_dressed_integer(const struct given *given, int64_t *value)
{
    struct span text = given->text;
    const struct field *field = given->field;
    bool whole = false;
    bool is_decimal = number_parse_scaled(text, 1, value, &whole);
    if (is_decimal && (memchr(text.data, 'e', text.size) || memchr(text.data, 'E', text.size)))
        return refuse(given, "bad-value", "may have lost digits; write the number in full");

    int64_t thousands = 0;
    bool with_commas = parse_thousands(text, ',', &thousands);
    bool grouped = with_commas || parse_thousands(text, '.', &thousands);
    if (whole && grouped && thousands >= field_min(field) && thousands <= field_max(field))
        return refuse(given, "ambiguous-value",
                      "could be %" PRId64 " or %" PRId64 "; write it without a separator", *value,
                      thousands);
    if (whole)
        return true;
    if (with_commas || (grouped && !is_decimal)) {
        *value = thousands;
        return true;
    }
    if (is_decimal && field->notation == NOTATION_POINT_SIZE)
        return refuse(given, "bad-value", "is not whole twentieths; for points, write %.*spt",
                      QUOTED(text));
    if (is_decimal)
        return refuse(given, "bad-value", "is not a whole number; round it, or drop the separator");
    if (consists_of(text, "0123456789"))
        return check_fit(given, INT64_MAX);
    return refuse_word(given, text);
}

static bool parse_integer(const struct given *given, int64_t *value)
{
    enum outcome binary = parse_binary(given, value);
    if (binary != NOT_THIS_FORM)
        return binary == READ;
    if (has_leading_zero(given->text))
        return refuse(given, "ambiguous-value",
                      "has a leading zero; drop it for decimal, or begin with 0x or 0b");
    return number_parse_integer(given->text, value) || parse_spaced_thousands(given->text, value) ||
           parse_dressed_integer(given, value);
}

static bool parse_fixed(const struct given *given, int64_t *value)
{
    struct span text = given->text;
    bool is_integer = number_parse_integer(text, value);
    /* TTX also takes a table version's 32 bits in decimal. */
    bool is_bits =
        is_integer && (text_starts_in_any_case(text, "0x") ||
                       (given->field->notation == NOTATION_VERSION && *value >= FIXED_ONE));
    if (is_bits) {
        if (*value <= UINT32_MAX)
            *value = (int32_t)(uint32_t)*value;
        return true;
    }
    if (number_parse_scaled(text, FIXED_ONE, value, NULL))
        return true;
    return is_integer ? check_fit(given, INT64_MAX) : refuse_word(given, text);
}

static bool parse_points(const struct given *given, struct span points, int64_t *value)
{
    int64_t fortieths = 0;
    bool exact = false;
    if (!number_parse_scaled(points, TWENTIETHS_A_POINT, value, NULL) ||
        !number_parse_scaled(points, INT64_C(2) * TWENTIETHS_A_POINT, &fortieths, &exact))
        return refuse(given, "bad-value", "is not a size; write one like 8.05pt");
    /* Halves go to even, as in TTX. */
    if (exact && fortieths % 2 && *value % 2)
        --*value;
    return true;
}

/* Python's escapes, which TTX uses. Gives -1 for any other, and for what is not ASCII. */
static int next_tag_byte(struct reader *reader)
{
    static const char escapes[] = "\\\\''\"\"n\nr\rt\t";
    uint8_t byte = read_u8(reader);
    if (byte != '\\')
        return byte < 0x80 ? byte : -1;
    byte = read_u8(reader);
    for (size_t i = 0; escapes[i]; i += 2)
        if (escapes[i] == (char)byte)
            return escapes[i + 1];
    if (byte != 'x')
        return -1;
    int high = hex_digit_value(read_u8(reader));
    int low = hex_digit_value(read_u8(reader));
    return high < 0 || low < 0 ? -1 : high * 16 + low;
}

static bool read_tag(struct span text, int64_t *value)
{
    struct reader reader = reader_at(text, 0);
    *value = 0;
    for (int i = 0; i < 4; i++) {
        int byte = reader.position < text.size ? next_tag_byte(&reader) : ' ';
        if (byte < 0)
            return false;
        *value = *value << 8 | byte;
    }
    return reader.position == text.size;
}

static bool parse_number(const struct given *given, struct parsed_value *value)
{
    const struct field *field = given->field;
    struct span text = given->text;
    if (field->bits && ascii_is_letter(text.data[0]))
        return parse_bit_names(given, value);
    if ((panose_is_later_digit(field) && find_panose_word(field, text, value)) ||
        find_named_value(field, text, &value->number))
        return true;
    if (field->type == WIRE_FIXED)
        return parse_fixed(given, &value->number);
    if (field->notation == NOTATION_POINT_SIZE) {
        if (text.size > 2 && text_equals_any_case(span_from(text, text.size - 2), "pt"))
            return parse_points(given, text_trim((struct span){text.data, text.size - 2}),
                                &value->number);
        if (given->dialect == DIALECT_XML)
            return parse_points(given, text, &value->number);
    }
    return parse_integer(given, &value->number);
}

bool value_parse(const struct field *field, struct span text, enum dialect dialect,
                 const int64_t *now, struct parsed_value *value, struct report *report)
{
    const struct given given = {field, text_trim(text), dialect, report};
    *value = (struct parsed_value){0};
    /* A tag's spaces are part of it, unless they make it too long. */
    if (field->notation == NOTATION_TAG)
        return read_tag(text, &value->number) || read_tag(given.text, &value->number) ||
               refuse(&given, "bad-value",
                      "is not a tag; use up to four ASCII characters, and \\xNN for other bytes");
    if (given.text.size == 0)
        return report_error(report, "bad-value", "%s: the value is empty; give one", field->name);
    if (text_equals_any_case(given.text, "auto")) {
        value->derive = true;
        return field->derivable ||
               report_error(report, "cannot-derive",
                            "%s cannot be derived from the font; give a value in place of 'auto'",
                            field->name);
    }
    if (field->notation == NOTATION_DATE) {
        value->is_now = date_is_now(text);
        return date_parse(text, now, field->name, &value->number, report);
    }
    bool on;
    if (field->is_switch && value_parse_switch(given.text, &on)) {
        value->number = on;
        return true;
    }
    return parse_number(&given, value) && check_fit(&given, value->number);
}

void value_warn_of_plus(const char *field, struct span text, struct report *report)
{
    text = text_trim(text);
    if (text_starts_in_any_case(text, "+"))
        report_warning(
            report, "plus-does-not-add",
            "%s: a + does not add, so the value becomes %.*s; give the sum, or drop the +", field,
            QUOTED(span_from(text, 1)));
}

bool value_parse_switch(struct span text, bool *on)
{
    static const char *const words[] = {"off", "on", "false", "true", "no",
                                        "yes", "0",  "1",     "0.0",  "1.0"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (text_equals_any_case(text_trim(text), words[i])) {
            *on = i % 2 == 1;
            return true;
        }
    }
    return false;
}
