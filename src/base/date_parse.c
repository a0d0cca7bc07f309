/* Reads a date by gathering its parts in any order, then deciding what the bare numbers are. */
#include "base/date.h"

#include "base/text.h"

enum verdict {
    DATE_READ,
    DATE_UNKNOWN_FORM,
    DATE_AMBIGUOUS,
    DATE_SHORT_YEAR,
    DATE_IMPOSSIBLE
};

struct numeral {
    int64_t value;
    size_t digits;
};

struct parts {
    struct span text;
    size_t at;
    struct numeral numbers[3];
    size_t number_count;
    struct calendar_time time; /* `month` is set early only by a month's name */
    bool has_clock, has_offset, has_dots;
    int offset_minutes;
};

static int peek(const struct parts *parts, size_t ahead)
{
    return parts->at + ahead < parts->text.size ? parts->text.data[parts->at + ahead] : -1;
}

static bool take(struct parts *parts, int character)
{
    if (peek(parts, 0) != character)
        return false;
    parts->at++;
    return true;
}

static struct numeral take_numeral(struct parts *parts, size_t most_digits)
{
    struct numeral numeral = {0};
    for (; numeral.digits < most_digits && ascii_is_digit(peek(parts, 0)); numeral.digits++)
        numeral.value = numeral.value * 10 + (parts->text.data[parts->at++] - '0');
    return numeral;
}

static size_t digits_ahead(const struct parts *parts)
{
    size_t count = 0;
    while (ascii_is_digit(peek(parts, count)))
        count++;
    return count;
}

/* `8:35`, `08:35:35.250`, or ISO's basic `083535`. A font keeps no fraction of a second. */
static bool take_clock(struct parts *parts)
{
    if (parts->has_clock)
        return false;
    parts->has_clock = true;
    parts->time.hour = (int)take_numeral(parts, 2).value;
    int *later[] = {&parts->time.minute, &parts->time.second};
    for (size_t i = 0; i < COUNT_OF(later); i++) {
        if (!take(parts, ':') && !ascii_is_digit(peek(parts, 0)))
            return true;
        struct numeral numeral = take_numeral(parts, 2);
        if (numeral.digits != 2)
            return false;
        *later[i] = (int)numeral.value;
    }
    if (ascii_is_digit(peek(parts, 1)) && (take(parts, '.') || take(parts, ',')))
        parts->at += digits_ahead(parts);
    return !ascii_is_digit(peek(parts, 0));
}

static bool take_offset(struct parts *parts)
{
    int sign = parts->text.data[parts->at++] == '-' ? -1 : 1;
    struct numeral hours = take_numeral(parts, 2);
    take(parts, ':');
    struct numeral minutes = take_numeral(parts, 2);
    if (parts->has_offset || !hours.digits || minutes.digits == 1 || hours.value > 23 ||
        minutes.value > 59)
        return false;
    parts->has_offset = true;
    parts->offset_minutes = sign * (int)(hours.value * 60 + minutes.value);
    return true;
}

/* Which name the word is, or is cut from; -1 for none. */
static int find_name(struct span word, const char *const *names, int count)
{
    for (int i = 0; i < count && word.size >= 3; i++)
        if (text_abbreviates(word, names[i]))
            return i;
    return -1;
}

static bool take_word(struct parts *parts)
{
    static const char *const idle[] = {"Z", "UTC", "GMT", "at", "st", "nd", "rd", "th"};
    struct span word = {parts->text.data + parts->at, 0};
    for (; ascii_is_letter(peek(parts, 0)); parts->at++)
        word.size++;
    if (text_equals_any_case(word, "T"))
        return ascii_is_digit(peek(parts, 0)) && take_clock(parts);
    if (text_equals_any_case(word, "AM") || text_equals_any_case(word, "PM")) {
        if (!parts->has_clock || parts->time.hour < 1 || parts->time.hour > 12)
            return false;
        parts->time.hour = parts->time.hour % 12 + (text_equals_any_case(word, "PM") ? 12 : 0);
        return true;
    }
    int month = find_name(word, date_month_names, 12);
    if (month >= 0 && !parts->time.month) {
        parts->time.month = month + 1;
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(idle); i++)
        if (text_equals_any_case(word, idle[i]))
            return true;
    /* The weekday is passed over, right or wrong: people edit the day and leave it. */
    return find_name(word, date_weekday_names, 7) >= 0;
}

static bool take_number(struct parts *parts)
{
    size_t digits = digits_ahead(parts);
    if (peek(parts, digits) == ':')
        return digits <= 2 && take_clock(parts);
    if (digits == 8 && parts->number_count == 0) {
        parts->numbers[parts->number_count++] = take_numeral(parts, 4);
        parts->numbers[parts->number_count++] = take_numeral(parts, 2);
    } else if (digits > 4 || parts->number_count == COUNT_OF(parts->numbers)) {
        return false;
    }
    parts->numbers[parts->number_count++] = take_numeral(parts, 4);
    return true;
}

static bool take_part(struct parts *parts)
{
    int next = peek(parts, 0);
    if (ascii_is_digit(next))
        return take_number(parts);
    if (ascii_is_letter(next))
        return take_word(parts);
    if (parts->has_clock && (next == '+' || next == '-'))
        return take_offset(parts);
    int32_t character = utf8_next(parts->text, &parts->at);
    parts->has_dots = parts->has_dots || character == '.';
    /* Systems put the two no-break spaces before AM and PM. */
    return ascii_is_space(character) || character == ',' || character == '-' || character == '/' ||
           character == '.' || character == 0xA0 || character == 0x202F;
}

static enum verdict place_numbers(struct parts *parts)
{
    struct calendar_time *time = &parts->time;
    const struct numeral *numbers = parts->numbers;
    size_t count = parts->number_count;
    if (count != (time->month ? 2U : 3U))
        return DATE_UNKNOWN_FORM;
    bool year_first = numbers[0].digits == 4;
    if (!year_first && numbers[count - 1].digits != 4)
        return DATE_SHORT_YEAR;
    time->year = (int)numbers[year_first ? 0 : count - 1].value;
    int first = (int)numbers[year_first ? 1 : 0].value;
    if (time->month) {
        time->day = first;
        return DATE_READ;
    }
    int second = (int)numbers[year_first ? 2 : 1].value;
    /* Nobody writes the month first with dots. */
    bool day_first = !year_first && (parts->has_dots || first > 12 || first == second);
    if (!year_first && !day_first && second <= 12)
        return DATE_AMBIGUOUS;
    time->day = day_first ? first : second;
    time->month = day_first ? second : first;
    return DATE_READ;
}

static enum verdict within_calendar(int64_t date)
{
    struct calendar_time time;
    return date_to_calendar(date, &time) ? DATE_READ : DATE_IMPOSSIBLE;
}

static enum verdict read_calendar(struct span text, int64_t *date)
{
    struct parts parts = {.text = text};
    while (parts.at < text.size)
        if (!take_part(&parts))
            return DATE_UNKNOWN_FORM;
    enum verdict verdict = place_numbers(&parts);
    if (verdict != DATE_READ)
        return verdict;
    if (!date_from_calendar(parts.time, date))
        return DATE_IMPOSSIBLE;
    *date -= (int64_t)parts.offset_minutes * 60;
    return within_calendar(*date);
}

static enum verdict read_unix_seconds(struct span text, int64_t *date)
{
    struct parts parts = {.text = text, .at = 1};
    bool negative = take(&parts, '-');
    struct numeral seconds = take_numeral(&parts, 18);
    if (!seconds.digits || parts.at != text.size)
        return DATE_UNKNOWN_FORM;
    *date = DATE_OF_UNIX_EPOCH + (negative ? -seconds.value : seconds.value);
    return within_calendar(*date);
}

static enum verdict read_bits(struct span text, int64_t *date)
{
    if (text.size <= 2 || text.size > 2 + 16)
        return DATE_UNKNOWN_FORM;
    uint64_t bits = 0;
    for (size_t i = 2; i < text.size; i++) {
        int digit = hex_digit_value(text.data[i]);
        if (digit < 0)
            return DATE_UNKNOWN_FORM;
        bits = bits << 4 | (unsigned)digit;
    }
    *date = (int64_t)bits;
    return DATE_READ;
}

bool date_is_now(struct span text)
{
    return text_equals_any_case(text_trim(text), "now");
}

bool date_parse(struct span text, const int64_t *now, const char *what, int64_t *date,
                struct report *report)
{
    static const char *const faults[] = {
        [DATE_UNKNOWN_FORM] = "is not a date",
        [DATE_AMBIGUOUS] = "could have the day or the month first",
        [DATE_SHORT_YEAR] = "does not say which century it is in",
        [DATE_IMPOSSIBLE] = "is not in the calendar from 1904 to 9999",
    };
    text = text_trim(text);
    if (date_is_now(text)) {
        if (!now)
            return report_error(
                report, "bad-value",
                "%s: the time 'now' is not known, as SOURCE_DATE_EPOCH is empty; set or unset "
                "that, or give a date (in the library, first give --now)",
                what);
        *date = *now;
        return true;
    }
    int64_t read = 0;
    enum verdict verdict = text_starts_in_any_case(text, "@")    ? read_unix_seconds(text, &read)
                           : text_starts_in_any_case(text, "0x") ? read_bits(text, &read)
                                                                 : read_calendar(text, &read);
    if (verdict == DATE_READ) {
        *date = read;
        return true;
    }
    bool ambiguous = verdict == DATE_AMBIGUOUS || verdict == DATE_SHORT_YEAR;
    return report_error(report, ambiguous ? "ambiguous-value" : "bad-value",
                        "%s: '%.*s' %s; write it like 2024-04-03, 2024-04-03T14:30:00Z or "
                        "@1712154600 (Unix seconds)",
                        what, QUOTED(text), faults[verdict]);
}
