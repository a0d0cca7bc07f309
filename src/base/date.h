/* Dates as fonts hold them: seconds since the start of 1904, UTC. */
#ifndef OTMETA_BASE_DATE_H
#define OTMETA_BASE_DATE_H

#include "base/report.h"

#define DATE_OF_UNIX_EPOCH INT64_C(2082844800)

struct calendar_time {
    int year, month, day, hour, minute, second; /* month and day count from 1 */
};

/* The names are English. The weekdays start with Friday, since 1 January 1904 was one. */
extern const char *const date_month_names[12];
extern const char *const date_weekday_names[7];

/* False outside the years 1904 to 9999. */
bool date_to_calendar(int64_t date, struct calendar_time *time);
/* False for a time that no calendar has, or one outside those years. */
bool date_from_calendar(struct calendar_time time, int64_t *date);

/* `2023-03-10T08:35:35Z` and `Fri Mar 10 08:35:35 2023`. A value that is no date comes out as all
 * its 64 bits, `0xFFFE0049305C65D5`. */
void date_format_iso(int64_t date, struct buffer *out);
void date_format_ttx(int64_t date, struct buffer *out);

/* Reads what the two functions above write, `@` and Unix seconds, and the spellings of people and
 * spreadsheets that have one meaning. `now` stands for `*now`, and is refused where that is NULL.
 * `what` names the field or option in a message. */
bool date_parse(struct span text, const int64_t *now, const char *what, int64_t *date,
                struct report *report);
/* Whether the text is the word `now`. */
bool date_is_now(struct span text);

#endif
