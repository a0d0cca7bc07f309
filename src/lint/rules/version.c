/* Rules for the font's version and its dates. */
#include "base/date.h"
#include "base/text.h"
#include "lint/inspection.h"
#include "model/number.h"
#include "model/version_text.h"

enum {
    FIRST_UNIX_TIME = 631152000 /* 1990, before TrueType */
};

static bool has_version_number(struct span text)
{
    struct span number;
    return version_for_windows(text, &number);
}

static const char *spelt_revision(struct inspection *in)
{
    struct buffer text = {0};
    version_format(inspection_number(in, HEAD_fontRevision, FIXED_ONE), &text);
    return findings_keep(in->findings, &text);
}

/* Puts the revision, or only the word, before what name 5 says now. */
static void offer_version_name(struct inspection *in)
{
    const char *old = inspection_name(in, NAME_ID_VERSION);
    struct buffer text = {0};
    if (inspection_name_is_cut(in, NAME_ID_VERSION))
        return;
    if (ascii_is_digit(*old) && has_version_number(span_of_string(old)))
        buffer_printf(&text, "Version %s", old);
    else
        buffer_printf(&text, "Version %s; %s", spelt_revision(in), old);
    finding_set_name(in->findings, name_pattern_of_id(NAME_ID_VERSION),
                     span_of_string(findings_keep(in->findings, &text)));
}

static void check_version_text(struct inspection *in)
{
    const char *text = inspection_name(in, NAME_ID_VERSION);
    if (!*text || has_version_number(span_of_string(text)))
        return;
    finding_add(in->findings, "%s is '%s', which holds no version such as 1.000",
                name_id_text(NAME_ID_VERSION).text, text);
    offer_version_name(in);
}

static void check_version_prefix(struct inspection *in)
{
    struct span text = span_of_string(inspection_name(in, NAME_ID_VERSION));
    int64_t version;
    struct span number;
    if (!has_version_number(text))
        return;
    if (in->profile == PROFILE_GOOGLE_FONTS && version_find(text, &number) &&
        version_to_fixed(number, &version) && version < FIXED_ONE)
        finding_add(in->findings, "%s is '%.*s', and versions start at 1.000",
                    name_id_text(NAME_ID_VERSION).text, QUOTED(text));
    if (text_starts_in_any_case(text, "Version "))
        return;
    finding_add(in->findings, "%s is '%.*s', which does not begin with 'Version '",
                name_id_text(NAME_ID_VERSION).text, QUOTED(text));
    offer_version_name(in);
}

static void check_versions_agree(struct inspection *in)
{
    if (!copy_disagrees(COPY_VERSION, in->face, &in->copy))
        return;
    struct span text = span_of_string(inspection_name(in, NAME_ID_VERSION));
    int64_t named;
    finding_add(in->findings, "head.fontRevision is %s, but %s is '%.*s'",
                inspection_value(in, HEAD_fontRevision), name_id_text(NAME_ID_VERSION).text,
                QUOTED(text));
    struct span number = buffer_span(&in->copy.twin.text);
    int64_t revision = in->copy.original.number;
    bool fits = version_to_fixed(number, &named);
    if (fits && named > revision) {
        finding_set(in->findings, HEAD_fontRevision, named);
    } else if (revision >= 0) {
        struct buffer higher = {0};
        version_step(revision, number, 0, &higher);
        finding_offer(in->findings,
                      (struct step){"stamp", {{"revision", findings_keep(in->findings, &higher)}}});
    }
}

/* Unix time that was stored without the offset from 1904 reads as a day before about 1970. */
static bool is_plausible(int64_t date)
{
    struct calendar_time time;
    return date_to_calendar(date, &time) && date >= DATE_OF_UNIX_EPOCH && time.year < 2200;
}

static void check_date(struct inspection *in, const struct field *field, const struct field *other)
{
    if (is_plausible(inspection_number(in, field, DATE_OF_UNIX_EPOCH)))
        return;
    finding_add(in->findings, "%s is %s, which is not a time when a font was made",
                field_text(field).text, inspection_value(in, field));
    int64_t stored = inspection_number(in, field, 0), sibling = inspection_number(in, other, 0);
    /* Unix time gives the true date back, if that is one at which such fonts were made. */
    bool is_unix_time = stored > FIRST_UNIX_TIME && stored < DATE_OF_UNIX_EPOCH;
    int64_t meant = is_unix_time ? stored + DATE_OF_UNIX_EPOCH : sibling;
    if (is_plausible(sibling) && (field == HEAD_created ? meant > sibling : meant < sibling))
        meant = sibling;
    const char *date = is_plausible(meant) ? findings_value(in->findings, field, meant) : "now";
    finding_offer(in->findings, (struct step){"stamp", {{field->name, date}}});
}

static void check_dates(struct inspection *in)
{
    check_date(in, HEAD_created, HEAD_modified);
    check_date(in, HEAD_modified, HEAD_created);
}

static void check_date_order(struct inspection *in)
{
    int64_t created = inspection_number(in, HEAD_created, 0);
    int64_t modified = inspection_number(in, HEAD_modified, 0);
    if (!is_plausible(created) || !is_plausible(modified) ||
        !copy_disagrees(COPY_DATES, in->face, &in->copy))
        return;
    finding_add(in->findings, "head.modified is %s, before head.created, which is %s",
                inspection_value(in, HEAD_modified), inspection_value(in, HEAD_created));
    finding_set(in->findings, HEAD_created, modified);
}

const struct rule version_rules[] = {
    {"version-text", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_version_text,
     .tables = TABLES(TAG_NAME), .summary = "The Version (name ID 5) holds a number",
     .explanation = "Windows decides which of two copies is newer by the first digits.digits in "
                    "that name. Each part must be below 65535."},
    {"version-prefix", ERROR_IN_GOOGLE_FONTS(LEVEL_NOTE), FIX_NEVER, .check = check_version_prefix,
     .summary = "The Version (name ID 5) begins with the word Version",
     .explanation = "The advised form is `Version 1.234`, with anything else after it. "
                    "google-fonts also wants a version of 1.000 or more."},
    {"version-mismatch",
     {LEVEL_WARNING, LEVEL_WARNING, LEVEL_ERROR},
     FIX_NEVER,
     .check = check_versions_agree,
     .fields = FIELDS(HEAD_fontRevision),
     .tables = TABLES(TAG_NAME),
     .copies = 1 << COPY_VERSION,
     .quotes_build = true,
     .summary = "fontRevision equals the number in the Version (name ID 5)",
     .explanation = "They should agree to within 0.0005: Windows reads the name, and other systems "
                    "the number. The command offered keeps the higher; `otmeta stamp --revision` "
                    "writes a version of your choice to every copy."},
    {"date-implausible", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check = check_dates,
     .quotes_build = true, .summary = "The dates in head are between 1970 and 2200",
     .explanation = "They count seconds from 1904. An earlier one is most often 0, or Unix time "
                    "stored as it is."},
    {"date-order", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check = check_date_order,
     .quotes_build = true, .summary = "The font was not modified before it was created",
     .explanation = "A reproducible build that sets only one of the two dates can cause this; "
                    "`otmeta stamp --clamp` lowers both."},
    {0},
};
