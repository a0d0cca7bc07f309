#include "formats/csv/spreadsheet.h"

#include "base/date.h"
#include "base/text.h"
#include "formats/text_input.h"
#include "model/number.h"
#include "model/style_link.h"
#include "model/value.h"

#include <stdio.h>

enum {
    SECONDS_A_MINUTE = 60,
    SECONDS_A_DAY = 86400,
    /* Spreadsheets count days from 30 December 1899. */
    SERIAL_OF_1904 = 1462,
    /* A spreadsheet keeps this many digits of a number. */
    MOST_DIGITS = 15,
    LARGEST_EXPONENT = 400,
    LONGEST_DATE = 64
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

/* A spreadsheet shows `007` as `7`, `1.000` as `1`, and a wide number as `4.29E+09`. */
static bool is_same_figure(struct span held_text, struct span cell)
{
    struct figure held, shown;
    if (!parse_figure(held_text, &held) || !parse_figure(cell, &shown))
        return false;
    for (; shown.is_scientific && held.digits && held.exponent < shown.exponent; held.exponent++) {
        int64_t half = held.exponent + 1 < shown.exponent ? 0 : held.digits < 0 ? -5 : 5;
        held.digits = (held.digits + half) / 10;
    }
    drop_final_zeros(&held);
    drop_final_zeros(&shown);
    return held.digits == shown.digits && held.exponent == shown.exponent;
}

static bool is_thousands_separator(int32_t character)
{
    return character == ',' || character == '.' || character == '\'' || character == ' ' ||
           character == 0xA0 || character == 0x2019 || character == 0x202F;
}

/* Whether the cell is the same digits in groups of three, as `1.000` and `1 000` are 1000. */
static bool is_same_in_groups(struct span held, struct span cell)
{
    size_t matched = 0;
    for (size_t at = 0; at < cell.size;) {
        int32_t character = utf8_next(cell, &at);
        size_t left = held.size - matched;
        if (left && character == held.data[matched])
            matched++;
        else if (!matched || !left || left % 3 || !is_thousands_separator(character))
            return false;
    }
    return matched == held.size;
}

/* Takes `3/10/23` off the cell if it is the day of `held`, in any of the usual orders. */
static bool take_day(struct span *cell, struct calendar_time held)
{
    int numbers[3] = {0};
    size_t at = 0;
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        if (i && (at == cell->size || !strchr("/-.", cell->data[at++])))
            return false;
        for (size_t start = at; at < cell->size && at < start + 4 && ascii_is_digit(cell->data[at]);
             at++)
            numbers[i] = numbers[i] * 10 + (cell->data[at] - '0');
    }
    static const int orders[][3] = {{0, 1, 2}, {2, 0, 1}, {2, 1, 0}}; /* year, month, day */
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        int year = numbers[orders[i][0]];
        if ((year == held.year || year == held.year % 100) && numbers[orders[i][1]] == held.month &&
            numbers[orders[i][2]] == held.day) {
            *cell = span_from(*cell, at);
            return true;
        }
    }
    return false;
}

/* A day that could be read two ways is read as the one that the font holds. */
static bool parse_date_near(struct span cell, int64_t held, int64_t *date)
{
    if (date_parse(cell, NULL, "", date, NULL))
        return true;
    struct calendar_time time;
    if (!date_to_calendar(held, &time) || !take_day(&cell, time))
        return false;
    char text[LONGEST_DATE];
    int size = snprintf(text, sizeof text, "%04d-%02d-%02d%.*s", time.year, time.month, time.day,
                        QUOTED(cell));
    return size < LONGEST_DATE && date_parse(span_of_string(text), NULL, "", date, NULL);
}

static bool is_serial_of(int64_t held, struct span cell)
{
    int64_t minutes;
    const int64_t minutes_a_day = SECONDS_A_DAY / SECONDS_A_MINUTE;
    if (!number_parse_scaled(cell, minutes_a_day, &minutes, NULL))
        return false;
    minutes -= SERIAL_OF_1904 * minutes_a_day;
    int64_t held_minutes = held / SECONDS_A_MINUTE;
    return minutes == held_minutes || minutes == held_minutes + 1 ||
           minutes == held / SECONDS_A_DAY * minutes_a_day;
}

/* The precision of a date, in seconds: a second, a minute or a day. */
static int64_t precision_of(struct span cell)
{
    size_t colons = 0;
    for (size_t i = 0; i < cell.size; i++)
        colons += cell.data[i] == ':';
    if (colons > 1 || text_starts_in_any_case(cell, "@") || text_starts_in_any_case(cell, "0x"))
        return 1;
    return colons ? SECONDS_A_MINUTE : SECONDS_A_DAY;
}

static enum likeness compare_dates(int64_t held, struct span cell)
{
    int64_t date;
    if (!parse_date_near(cell, held, &date))
        return is_serial_of(held, cell) ? LIKENESS_REFORMATTED : LIKENESS_NONE;
    if (date == held)
        return LIKENESS_SAME;
    return date == held - held % precision_of(cell) ? LIKENESS_REFORMATTED : LIKENESS_NONE;
}

/* Passes over the control characters that spreadsheets drop, and makes all line ends alike. Gives 0
 * at the end. */
static int32_t next_kept_character(struct span text, size_t *at)
{
    while (*at < text.size) {
        int32_t character = utf8_next(text, at);
        while (*at < text.size && text.data[*at] == 0)
            ++*at;
        if (character == '\r' && (*at == text.size || text.data[*at] != '\n'))
            return '\n';
        if (character >= ' ' || character == '\n' || character == '\t')
            return character;
    }
    return 0;
}

/* A file saved in a legacy encoding has `?` for what that cannot hold; two for a surrogate pair. */
static bool has_same_characters(struct span held, struct span cell)
{
    size_t held_at = 0, cell_at = 0;
    for (;;) {
        int32_t wanted = next_kept_character(held, &held_at);
        int32_t found = next_kept_character(cell, &cell_at);
        if (found != wanted && (found != '?' || wanted < 0x80))
            return false;
        if (!found)
            return true;
        if (found == '?' && wanted > 0xFFFF &&
            text_starts_in_any_case(span_from(cell, cell_at), "?"))
            cell_at++;
    }
}

/* Excel opens UTF-8 as Windows-1252 unless told otherwise, and so turns `©` into `Â©`. */
static enum likeness compare_misdecoded(struct span held, struct span cell)
{
    struct buffer garbled = {0};
    for (size_t i = 0; i < held.size; i++) {
        if (held.data[i] < 0x80)
            buffer_append_u8(&garbled, held.data[i]);
        else
            text_input_decode((struct span){held.data + i, 1}, &garbled, NULL);
    }
    bool same = has_same_characters(text_trim(buffer_span(&garbled)), cell);
    bool failed = garbled.failed;
    buffer_free(&garbled);
    if (failed)
        return LIKENESS_UNKNOWN;
    return same ? LIKENESS_REFORMATTED : LIKENESS_NONE;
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
    bool alike =
        has_same_characters(held, cell) || is_same_figure(held, cell) ||
        is_same_truth(held, cell) ||
        (date_parse(held, NULL, "", &date, NULL) && compare_dates(date, cell) != LIKENESS_NONE);
    return alike ? LIKENESS_REFORMATTED : compare_misdecoded(held, cell);
}

static bool parses_to(const struct selector *selector, struct span cell, int64_t number)
{
    bool on;
    struct parsed_value value;
    if (selector->kind == SELECT_BIT)
        return value_parse_switch(cell, &on) && on == (number != 0);
    return value_parse(selector->field, cell, DIALECT_PLAIN, NULL, &value, NULL) && !value.derive &&
           value.number == number;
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
        return compare_dates(held->number, text_trim(cell));
    if (parses_to(selector, cell, held->number))
        return LIKENESS_SAME;
    if (selector->field->notation == NOTATION_TAG)
        return compare_texts(text, cell);
    if (held->is_integer && is_same_in_groups(text, text_trim(cell)))
        return LIKENESS_SAME;
    return is_same_figure(text, text_trim(cell)) ? LIKENESS_REFORMATTED : LIKENESS_NONE;
}

bool spreadsheet_is_error(struct span cell)
{
    static const char *const marks[] = {"#NAME?", "#REF!",  "#VALUE!", "#DIV/0!", "#N/A",
                                        "#NUM!",  "#NULL!", "#SPILL!", "#ERROR!"};
    cell = text_trim(cell);
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (text_equals_any_case(cell, marks[i]))
            return true;
    return text_starts_in_any_case(cell, "Err:5") && cell.size == strlen("Err:500");
}
