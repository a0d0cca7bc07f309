#include "formats/csv/csv.h"

#include "base/date.h"
#include "base/text.h"
#include "model/number.h"
#include "model/style_link.h"
#include "model/value.h"

#include <stdlib.h>

enum {
    /* A spreadsheet keeps this many digits of a number. */
    MOST_DIGITS = 15,
    LARGEST_EXPONENT = 400,
    GROUP_SIZE = 3
};

/* A number of any size: `digits` times ten to the `exponent`. */
struct figure {
    int64_t digits;
    int64_t exponent;
    bool is_scientific;
};

static bool parse_figure(struct span text, struct figure *figure)
{
    *figure = (struct figure){0};
    bool negative = text_starts_in_any_case(text, "-"), has_point = false, has_digit = false;
    size_t at = negative || text_starts_in_any_case(text, "+"), count = 0;
    for (; at < text.size && ascii_lower(text.data[at]) != 'e'; at++) {
        uint8_t character = text.data[at];
        if (!has_point && (character == '.' || character == ',')) {
            has_point = true;
            continue;
        }
        if (!ascii_is_digit(character))
            return false;
        has_digit = true;
        if (count < MOST_DIGITS) {
            figure->digits = figure->digits * 10 + (negative ? '0' - character : character - '0');
            figure->exponent -= has_point;
            count += figure->digits != 0;
        } else {
            figure->exponent += !has_point;
        }
    }
    int64_t power = 0;
    figure->is_scientific = at < text.size;
    if (figure->is_scientific && (!number_parse_integer(span_from(text, at + 1), &power) ||
                                  power < -LARGEST_EXPONENT || power > LARGEST_EXPONENT))
        return false;
    figure->exponent += power;
    return has_digit;
}

static void drop_final_zeros(struct figure *figure)
{
    for (; figure->digits && figure->digits % 10 == 0; figure->digits /= 10)
        figure->exponent++;
    if (!figure->digits)
        figure->exponent = 0;
}

/* Whether `held`, rounded to the last digit of `shown`, is that number. */
static bool rounds_to(struct figure held, struct figure shown)
{
    for (; held.digits && held.exponent < shown.exponent; held.exponent++) {
        int64_t half = held.exponent + 1 < shown.exponent ? 0 : held.digits < 0 ? -5 : 5;
        held.digits = (held.digits + half) / 10;
    }
    drop_final_zeros(&held);
    drop_final_zeros(&shown);
    return held.digits == shown.digits && held.exponent == shown.exponent;
}

/* A spreadsheet shows `007` as `7`, `1.000` as `1`, and a wide number as `4.29E+09`. */
static enum likeness compare_figures(struct span held_text, struct span cell)
{
    struct figure held, shown;
    if (!parse_figure(held_text, &held) || !parse_figure(cell, &shown) || !rounds_to(held, shown))
        return LIKENESS_NONE;
    drop_final_zeros(&held);
    return shown.is_scientific || held.exponent >= shown.exponent ? LIKENESS_REFORMATTED
                                                                  : LIKENESS_ROUNDED;
}

static bool is_thousands_separator(int32_t character)
{
    return character == ',' || character == '.' || character == '\'' || character == ' ' ||
           character == 0xA0 || character == 0x2019 || character == 0x202F;
}

/* The digits of `1.000` or `-1 000,5` as one whole number. `decimals` counts those after a point,
 * and is -1 where there is no separator at all. */
static bool parse_digits(struct span text, int64_t *digits, int *decimals)
{
    bool negative = text_starts_in_any_case(text, "-");
    size_t count = 0;
    *digits = 0;
    *decimals = -1;
    for (size_t at = negative; at < text.size;) {
        int32_t character = utf8_next(text, &at);
        if (ascii_is_digit(character) && ++count <= MOST_DIGITS) {
            *digits = *digits * 10 + (negative ? '0' - character : character - '0');
            *decimals += *decimals >= 0;
        } else if (count && is_thousands_separator(character)) {
            *decimals = 0;
        } else {
            return false;
        }
    }
    return count > 0;
}

/* Whether the cell is the same digits in groups, as `1.000` and `1 000` are 1000. */
static bool is_same_in_groups(int64_t held, struct span cell)
{
    int64_t digits;
    int decimals;
    return parse_digits(cell, &digits, &decimals) && decimals == GROUP_SIZE && digits == held &&
           llabs(held) >= 1000;
}

/* Where the point groups thousands, as in German, a spreadsheet reads `1.001` as 1001. An edit of
 * that cell to 1002 may then mean either number. */
static enum likeness compare_without_point(struct span held, struct span cell)
{
    struct figure figure;
    int64_t held_digits, digits;
    int held_decimals, decimals;
    if (!parse_figure(held, &figure) || !parse_digits(held, &held_digits, &held_decimals) ||
        held_decimals < GROUP_SIZE || !parse_digits(cell, &digits, &decimals) ||
        (decimals >= 0 && decimals != GROUP_SIZE))
        return LIKENESS_NONE;
    bool is_large = llabs(digits) >= 100;
    if (digits == held_digits)
        return is_large ? LIKENESS_SAME : LIKENESS_REFORMATTED;
    /* A point or a comma may be the decimal sign, and then the cell is read as it stands. */
    bool is_whole = decimals < 0 || !parse_figure(cell, &figure);
    int64_t held_whole = llabs(held_digits);
    for (int i = 0; i < held_decimals; i++)
        held_whole /= 10;
    return is_whole && is_large && llabs(digits) / 50 > held_whole ? LIKENESS_AMBIGUOUS
                                                                   : LIKENESS_NONE;
}

static enum likeness compare_numbers(struct span held, struct span cell)
{
    enum likeness as_figures = compare_figures(held, cell);
    if (as_figures == LIKENESS_REFORMATTED || cell_is_date_made_of(held, cell))
        return LIKENESS_REFORMATTED;
    enum likeness without_point = compare_without_point(held, cell);
    return without_point == LIKENESS_NONE ? as_figures : without_point;
}

/* Takes off what some spreadsheets do: space and control characters at the ends of a cell, and the
 * apostrophe that marks it as text. */
static struct span bare_text(struct span text)
{
    for (text = text_trim(text); text.size; text = text_trim(text)) {
        if (text.data[0] == '\'' || text.data[0] < ' ')
            text = span_from(text, 1);
        else if (text.data[text.size - 1] < ' ')
            text.size--;
        else
            break;
    }
    return text;
}

static bool is_same_truth(struct span held, struct span cell)
{
    return (text_equals_any_case(held, "true") && span_equal(cell, span_of_string("TRUE"))) ||
           (text_equals_any_case(held, "false") && span_equal(cell, span_of_string("FALSE")));
}

static enum likeness compare_texts(struct span held, struct span cell)
{
    held = bare_text(held);
    cell = bare_text(cell);
    int64_t date;
    enum likeness as_numbers = compare_numbers(held, cell);
    if (as_numbers == LIKENESS_AMBIGUOUS || as_numbers == LIKENESS_ROUNDED)
        return as_numbers;
    bool alike =
        as_numbers != LIKENESS_NONE || is_same_truth(held, cell) ||
        (date_parse(held, NULL, "", &date, NULL) && cell_compare_date(date, cell) != LIKENESS_NONE);
    return alike ? LIKENESS_REFORMATTED : cell_compare_text(held, cell);
}

static bool parses_to(const struct selector *selector, struct span cell, int64_t number)
{
    bool on;
    struct parsed_value value;
    if (selector->kind == SELECT_BIT)
        return value_parse_switch(cell, &on) && on == (number != 0);
    return value_parse(selector->field, cell, DIALECT_PLAIN, NULL, &value, NULL) && !value.derive &&
           !value.word && value.number == number;
}

enum likeness spreadsheet_compare(const struct selector *selector, const struct reading *held,
                                  struct span cell)
{
    struct span text = buffer_span(&held->text);
    if (selector->kind == SELECT_STYLE)
        return style_named(text_trim(cell)) == style_named(text) ? LIKENESS_SAME : LIKENESS_NONE;
    if (!selector->field || selector->kind == SELECT_PANOSE)
        return compare_texts(text, cell);
    if (selector->field->notation == NOTATION_DATE)
        return cell_compare_date(held->number, text_trim(cell));
    if (parses_to(selector, cell, held->number))
        return LIKENESS_SAME;
    if (selector->field->notation == NOTATION_TAG)
        return compare_texts(text, cell);
    if (held->is_integer && is_same_in_groups(held->number, text_trim(cell)))
        return LIKENESS_SAME;
    return compare_numbers(text, text_trim(cell));
}

/* LibreOffice's are a word and a code: `Err:502`, `Fehler:502`. */
static bool is_error_code(struct span cell)
{
    struct span word = text_trim(text_split(&cell, ':'));
    return (text_equals_any_case(word, "Err") || text_equals_any_case(word, "Fehler") ||
            text_equals_any_case(word, "Ошибка")) &&
           cell.size == strlen("502") && cell.data[0] == '5';
}

/* Excel's are capitals between `#` and `!` or `?` in every language, but for "not available". */
bool spreadsheet_is_error(struct span cell)
{
    static const char *const others[] = {"#N/A", "#NV", "#N/D", "#N/B", "#Н/Д"};
    cell = text_trim(cell);
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (text_equals_any_case(cell, others[i]))
            return true;
    if (cell.size < 4 || cell.data[0] != '#')
        return is_error_code(cell);
    for (size_t i = 0; i < cell.size; i++)
        if (cell.data[i] == ' ' || (cell.data[i] >= 'a' && cell.data[i] <= 'z'))
            return false;
    /* A column that is too narrow shows only `#`. */
    return strchr("!?#", cell.data[cell.size - 1]) != NULL;
}
