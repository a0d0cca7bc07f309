#include "formats/csv/csv.h"

#include "base/date.h"
#include "base/text.h"
#include "model/number.h"

#include <stdio.h>

enum {
    SECONDS_A_MINUTE = 60,
    SECONDS_A_DAY = 86400,
    /* Spreadsheets count days from 30 December 1899. */
    SERIAL_OF_1904 = 1462,
    LONGEST_DATE = 64,
    /* In letters, as in `févr`. */
    LONGEST_SHORT_MONTH = 4
};

/* The numbers in a date of any locale. A month's name counts as its number. */
struct date_parts {
    int numbers[6];
    size_t count;
    size_t month_names, month_letters;
    bool has_year, has_lone_digit, has_other_word;
};

/* By how the names begin in the languages of Europe. 0 for another word. */
static int month_named(struct span word)
{
    static const char *const months[] = {"jan,jän,ene,gen,sty,led,oca,янв",
                                         "feb,fév,fev,lut,úno,şub,фев",
                                         "mar,mär,mrz,mrt,bře,мар",
                                         "apr,avr,abr,kwi,dub,nis,апр",
                                         "may,mai,mei,mag,maj,kvě,май,мая",
                                         "jun,juin,giu,cze,čvn,haz,июн",
                                         "jul,juil,lug,lip,čvc,tem,июл",
                                         "aug,aoû,ago,sie,srp,ağu,авг",
                                         "sep,set,wrz,zář,eyl,сен",
                                         "oct,okt,ott,out,paź,říj,eki,окт",
                                         "nov,lis,kas,ноя",
                                         "dec,dez,déc,dic,des,gru,pro,ara,дек"};
    for (size_t i = 0; i < COUNT_OF(months); i++) {
        for (struct span rest = span_of_string(months[i]); rest.data;) {
            struct span start = text_split(&rest, ',');
            size_t at = 0;
            while (at < start.size && at < word.size &&
                   ascii_lower(word.data[at]) == start.data[at])
                at++;
            if (at == start.size)
                return (int)i + 1;
        }
    }
    return 0;
}

static size_t run_length(struct span text, bool of_digits)
{
    size_t size = 0;
    while (size < text.size &&
           (of_digits ? ascii_is_digit(text.data[size])
                      : ascii_is_letter(text.data[size]) || text.data[size] > 0x7F))
        size++;
    return size;
}

/* False where there are too many, one is too long, or two are months. */
static bool split_date(struct span text, struct date_parts *parts)
{
    *parts = (struct date_parts){0};
    for (size_t size; text.size; text = span_from(text, size ? size : 1)) {
        bool is_number = ascii_is_digit(text.data[0]);
        size = run_length(text, is_number);
        struct span word = {text.data, size};
        int64_t number = is_number ? 0 : month_named(word);
        if (!is_number && !number) {
            parts->has_other_word |= size > 0;
            continue;
        }
        if (parts->count == COUNT_OF(parts->numbers) ||
            (is_number && (size > 4 || !number_parse_integer(word, &number))))
            return false;
        parts->numbers[parts->count++] = (int)number;
        parts->month_names += !is_number;
        for (size_t at = 0; !is_number && at < size; parts->month_letters++)
            utf8_next(word, &at);
        parts->has_year |= size == 4 && number >= 1900 && number < 2100;
        parts->has_lone_digit |= is_number && size == 1;
    }
    return parts->month_names <= 1;
}

/* Strikes the number off the first three parts. A year may have lost or gained its century. */
static bool take_part(struct date_parts *parts, int number)
{
    for (size_t i = 0; i < parts->count && i < 3; i++) {
        int part = parts->numbers[i];
        if (part == number || (part >= 1900 && part % 100 == number) ||
            (number >= 1900 && number % 100 == part)) {
            parts->numbers[i] = -1;
            return true;
        }
    }
    return false;
}

bool cell_is_date_made_of(struct span held, struct span cell)
{
    struct date_parts text, date;
    if (!split_date(held, &text) || text.has_other_word || text.count < 2 || text.count > 3 ||
        !split_date(cell, &date) || date.count > 3)
        return false;
    /* Chinese, Japanese and Korean put a sign after each number. */
    bool has_signs =
        text_contains(cell, span_of_string("月")) || text_contains(cell, span_of_string("월"));
    bool is_in_figures = date.count == 3 && (date.has_year || !date.has_lone_digit);
    /* Many a name begins as a month's does: `Genova 2` is no date. */
    bool has_month =
        date.month_names && (date.has_year || date.month_letters <= LONGEST_SHORT_MONTH);
    if (!has_signs && (date.has_other_word || !(date.month_names ? has_month : is_in_figures)))
        return false;
    for (size_t i = 0; i < text.count; i++)
        if (!take_part(&date, text.numbers[i]))
            return false;
    return true;
}

/* For the spellings that date_parse does not know, such as `2023年3月10日 8.35`. */
static bool has_numbers_of(int64_t held, struct span cell)
{
    struct calendar_time time;
    struct date_parts parts;
    if (!date_to_calendar(held, &time) || !split_date(cell, &parts) ||
        !take_part(&parts, time.year) || !take_part(&parts, time.month) ||
        !take_part(&parts, time.day))
        return false;
    const int *clock = parts.numbers + 3;
    return parts.count == 3 ||
           (parts.count >= 5 &&
            (clock[0] == time.hour || (parts.has_other_word && clock[0] % 12 == time.hour % 12)) &&
            clock[1] == time.minute && (parts.count == 5 || clock[2] == time.second));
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

enum likeness cell_compare_date(int64_t held, struct span cell)
{
    int64_t date;
    if (!parse_date_near(cell, held, &date))
        return is_serial_of(held, cell) || has_numbers_of(held, cell) ? LIKENESS_REFORMATTED
                                                                      : LIKENESS_NONE;
    if (date == held)
        return LIKENESS_SAME;
    return date == held - held % precision_of(cell) ? LIKENESS_REFORMATTED : LIKENESS_NONE;
}
