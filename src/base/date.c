#include "base/date.h"

#include <inttypes.h>

enum {
    FIRST_YEAR = 1904,
    LAST_YEAR = 9999,
    SECONDS_A_DAY = 86400
};

const char *const date_month_names[12] = {"January",   "February", "March",    "April",
                                          "May",       "June",     "July",     "August",
                                          "September", "October",  "November", "December"};
const char *const date_weekday_names[7] = {"Friday",  "Saturday",  "Sunday",  "Monday",
                                           "Tuesday", "Wednesday", "Thursday"};

static int leap_years_through(int year)
{
    return year / 4 - year / 100 + year / 400;
}

static int64_t days_before_year(int year)
{
    return (int64_t)(year - FIRST_YEAR) * 365 + leap_years_through(year - 1) -
           leap_years_through(FIRST_YEAR - 1);
}

static int days_in_month(int year, int month)
{
    static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = leap_years_through(year) != leap_years_through(year - 1);
    return days[month - 1] + (month == 2 && leap);
}

bool date_to_calendar(int64_t date, struct calendar_time *time)
{
    int64_t days = date / SECONDS_A_DAY;
    if (date < 0 || days >= days_before_year(LAST_YEAR + 1))
        return false;
    int year = FIRST_YEAR + (int)(days / 366);
    while (days_before_year(year + 1) <= days)
        year++;
    int day = (int)(days - days_before_year(year));
    int month = 1;
    while (month < 12 && day >= days_in_month(year, month))
        day -= days_in_month(year, month++);
    int seconds = (int)(date % SECONDS_A_DAY);
    *time = (struct calendar_time){year,        month, day + 1, seconds / 3600, seconds / 60 % 60,
                                   seconds % 60};
    return true;
}

static bool within(int value, int lowest, int highest)
{
    return value >= lowest && value <= highest;
}

bool date_from_calendar(struct calendar_time time, int64_t *date)
{
    if (!within(time.year, FIRST_YEAR, LAST_YEAR) || !within(time.month, 1, 12) ||
        !within(time.day, 1, days_in_month(time.year, time.month)) || !within(time.hour, 0, 23) ||
        !within(time.minute, 0, 59) || !within(time.second, 0, 59))
        return false;
    int64_t days = days_before_year(time.year) + time.day - 1;
    for (int month = 1; month < time.month; month++)
        days += days_in_month(time.year, month);
    *date = ((days * 24 + time.hour) * 60 + time.minute) * 60 + time.second;
    return true;
}

static void format_bits(int64_t date, struct buffer *out)
{
    buffer_printf(out, "0x%016" PRIX64, (uint64_t)date);
}

void date_format_iso(int64_t date, struct buffer *out)
{
    struct calendar_time time;
    if (date_to_calendar(date, &time))
        buffer_printf(out, "%04d-%02d-%02dT%02d:%02d:%02dZ", time.year, time.month, time.day,
                      time.hour, time.minute, time.second);
    else
        format_bits(date, out);
}

void date_format_ttx(int64_t date, struct buffer *out)
{
    struct calendar_time time;
    if (date_to_calendar(date, &time))
        buffer_printf(out, "%.3s %.3s %2d %02d:%02d:%02d %d",
                      date_weekday_names[date / SECONDS_A_DAY % 7],
                      date_month_names[time.month - 1], time.day, time.hour, time.minute,
                      time.second, time.year);
    else
        format_bits(date, out);
}
