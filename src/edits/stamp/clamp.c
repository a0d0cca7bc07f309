#include "edits/stamp/stamp.h"

#include "base/date.h"
#include "base/text.h"
#include "model/table_parts.h"

#include <stdio.h>

static bool clamp_field(int64_t latest, const struct field *field, struct face *face,
                        struct change_list *changes, unsigned *fixed_dates, struct report *report)
{
    bool is_set = false;
    for (struct change *change = changes->items; change && change < changes->items + changes->count;
         change++) {
        if (change->kind == CHANGE_FIELD && change->field == field) {
            is_set = true;
            *fixed_dates |= change->number >= latest ? DATE_IN_HEAD : 0;
            change->number = change->number > latest ? latest : change->number;
        }
    }
    if (is_set)
        return true;
    int64_t date;
    enum lookup lookup = face_field(face, field, &date, report);
    if (lookup == LOOKUP_FAILED)
        return false;
    *fixed_dates |= lookup == LOOKUP_FOUND && date >= latest ? DATE_IN_HEAD : 0;
    /* An absent field is set all the same, so that the patch reports it in the usual way. */
    return (lookup == LOOKUP_FOUND && date <= latest) ||
           change_list_add_number(changes, field, latest, report);
}

static bool clamp_fontforge_table(int64_t latest, struct face *face, struct change_list *changes,
                                  unsigned *fixed_dates, struct report *report)
{
    struct span old;
    if (!face_has_table(face, TAG_FFTM))
        return true;
    if (!face_table(face, TAG_FFTM, &old, report))
        return false;
    uint8_t *bytes = arena_copy(&changes->arena, old);
    if (!bytes)
        return report_no_memory(report);
    for (size_t at = FFTM_FIRST_DATE; at < FFTM_SIZE && span_holds(old, at, FFTM_DATE_SIZE);
         at += FFTM_DATE_SIZE) {
        if ((int64_t)load_u64(bytes + at) >= latest) {
            store_u64(bytes + at, (uint64_t)latest);
            *fixed_dates |= DATE_IN_FFTM;
        }
    }
    struct change change = {CHANGE_TABLE, .tag = TAG_FFTM, .data = {bytes, old.size}};
    return span_equal(old, change.data) || change_list_add(changes, change, report);
}

bool clamp_dates(int64_t latest, struct face *face, struct change_list *changes,
                 unsigned *fixed_dates, struct report *report)
{
    return clamp_field(latest, HEAD_created, face, changes, fixed_dates, report) &&
           clamp_field(latest, HEAD_modified, face, changes, fixed_dates, report) &&
           clamp_fontforge_table(latest, face, changes, fixed_dates, report);
}

/* Reads the up to four digits before `*end`, and steps back over them and their separator. */
static bool read_backwards(struct span text, size_t *end, char separator, int *number)
{
    size_t last = *end;
    *number = 0;
    for (int unit = 1; unit <= 1000 && *end && ascii_is_digit(text.data[*end - 1]); unit *= 10)
        *number += unit * (text.data[--*end] - '0');
    return *end < last && *end && text.data[--*end] == (uint8_t)separator;
}

void clamp_build_day(int64_t latest, struct buffer *unique_id, unsigned *fixed_dates)
{
    struct span text = buffer_span(unique_id);
    struct calendar_time built = {0}, limit;
    size_t at = text.size;
    int64_t date;
    if (!read_backwards(text, &at, '-', &built.year) ||
        !read_backwards(text, &at, '-', &built.month) ||
        !read_backwards(text, &at, ' ', &built.day) || at == 0 || text.data[at - 1] != ':' ||
        !date_from_calendar(built, &date) || !date_to_calendar(latest, &limit))
        return;
    bool is_last_day =
        built.year == limit.year && built.month == limit.month && built.day == limit.day;
    *fixed_dates |= date > latest || is_last_day ? DATE_IN_NAME : 0;
    if (date <= latest)
        return;
    char day[40];
    snprintf(day, sizeof day, " %d-%d-%d", limit.day, limit.month, limit.year);
    text_replace(unique_id, at, text.size - at, span_of_string(day));
}
