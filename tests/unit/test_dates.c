#include "unit.h"

#include "base/date.h"

#include <time.h>

#define MARCH_10 (DATE_OF_UNIX_EPOCH + 1678406400)
#define MORNING (MARCH_10 + 30935) /* 08:35:35 */

static const struct {
    const char *text;
    int64_t date;
} spellings[] = {
    {"2023-03-10T08:35:35Z", MORNING},
    {"2023-03-10t08:35:35z", MORNING},
    {" 2023-03-10 08:35:35 ", MORNING},
    {"2023-03-10T08:35:35.750Z", MORNING},
    {"2023-03-10T09:35:35+01:00", MORNING},
    {"2023-03-10 03:05:35 -0530", MORNING},
    {"2023-03-09T23:35:35-09", MORNING},
    {"20230310T083535Z", MORNING},
    {"2023/03/10 8:35:35", MORNING},
    {"@1678437335", MORNING},
    {"Fri Mar 10 08:35:35 2023", MORNING},
    {"Mon Mar 10 08:35:35 2023", MORNING},
    {"Fri Mar 10 08:35:35 UTC 2023", MORNING},
    {"Fri, 10 Mar 2023 08:35:35 +0000", MORNING},
    {"March 10th, 2023 at 8:35:35\xE2\x80\xAF"
     "AM",
     MORNING},
    {"10.03.2023 08:35:35", MORNING},
    {"2023-03-10", MARCH_10},
    {"10-Mar-2023", MARCH_10},
    {"2023-03-10 12:00 AM", MARCH_10},
    {"2023-03-10 12:00 PM", MARCH_10 + 43200},
    {"13/03/2023", MARCH_10 + 259200},
    {"3/13/2023", MARCH_10 + 259200},
    {"1904-01-01", 0},
    {"@-2082844800", 0},
    {"0xFFFE0049305C65D5", INT64_C(-562635609446955)},
    {"NOW", 42},
};

START_TEST(every_spelling_gives_its_date)
{
    const int64_t now = 42;
    int64_t date = -1;
    ck_assert_msg(date_parse(span_of_string(spellings[_i].text), &now, "modified", &date, NULL),
                  "%s", spellings[_i].text);
    ck_assert_int_eq(date, spellings[_i].date);
}
END_TEST

static const struct {
    const char *text, *id;
} mistakes[] = {
    {"03/04/2024", "ambiguous-value"},
    {"3-4-2024 10:00", "ambiguous-value"},
    {"13/03/23", "ambiguous-value"},
    {"2023-02-29", "bad-value"},
    {"2023-03-10T24:00:00Z", "bad-value"},
    {"1903-12-31", "bad-value"},
    {"1678437335", "bad-value"},
    {"45000", "bad-value"},
    {"2023-03-10 08:35 CET", "bad-value"},
    {"2023-03-10T08:3", "bad-value"},
    {"@", "bad-value"},
    {"@1e9", "bad-value"},
    {"@999999999999999", "bad-value"},
    {"", "bad-value"},
    {"now", "bad-value"},
    {"2023-03", "bad-value"},
};

START_TEST(what_is_no_single_date_is_refused)
{
    struct report report = {0};
    int64_t date;
    ck_assert_msg(!date_parse(span_of_string(mistakes[_i].text), NULL, "modified", &date, &report),
                  "%s", mistakes[_i].text);
    ck_assert_str_eq(report_message(&report, 0)->id, mistakes[_i].id);
    report_free(&report);
}
END_TEST

START_TEST(dates_print_as_the_c_library_prints_them_and_read_back)
{
    uint64_t seed = 1;
    for (int i = 0; i < 5000; i++) {
        int64_t date = (int64_t)(next_random(&seed) % UINT64_C(255485145600));
        time_t seconds = (time_t)(date - DATE_OF_UNIX_EPOCH);
        struct tm parts;
        char expected[2][64];
        ck_assert_ptr_nonnull(gmtime_r(&seconds, &parts));
        strftime(expected[0], sizeof expected[0], "%Y-%m-%dT%H:%M:%SZ", &parts);
        strftime(expected[1], sizeof expected[1], "%a %b %e %H:%M:%S %Y", &parts);
        for (int form = 0; form < 2; form++) {
            struct buffer text = {0};
            int64_t read = -1;
            (form ? date_format_ttx : date_format_iso)(date, &text);
            ck_assert_str_eq(buffer_string(&text), expected[form]);
            ck_assert(date_parse(buffer_span(&text), NULL, "date", &read, NULL));
            ck_assert_int_eq(read, date);
            buffer_free(&text);
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_spelling_gives_its_date, 0, COUNT_OF(spellings));
    tcase_add_loop_test(tests, what_is_no_single_date_is_refused, 0, COUNT_OF(mistakes));
    tcase_add_test(tests, dates_print_as_the_c_library_prints_them_and_read_back);
}
