/* Rules that compare the faces of a family. */
#include "lint/comparison.h"
#include "model/version_text.h"

#include <inttypes.h>
#include <stdlib.h>

static void label_value(const struct member *member, unsigned which, struct buffer *out)
{
    if (member->values[which] == MEMBER_ABSENT)
        buffer_append_string(out, "none");
    else if (which == MEMBER_REVISION)
        version_format(member->values[which], out);
    else
        buffer_printf(out, "%" PRId32, member->values[which]);
}

struct spread {
    int64_t low, high;
};

/* Values below `least` do not count; where none does, `low` is above `high`. */
static struct spread spread_of(const struct family *family, enum member_value which, int32_t least)
{
    struct spread spread = {INT32_MAX, INT32_MIN};
    for (size_t i = 0; i < family->count; i++) {
        int32_t value = family->members[i]->values[which];
        spread.low = value >= least && value < spread.low ? value : spread.low;
        spread.high = value >= least && value > spread.high ? value : spread.high;
    }
    return spread;
}

/* Appends the highest version as the family's own name 5 spells it, if one does. */
static void spell_version(const struct family *family, int64_t highest, struct buffer *out)
{
    for (size_t i = 0; i < family->count; i++) {
        struct span number;
        if (version_find(span_of_string(family->members[i]->names[NAME_ID_VERSION]), &number) &&
            version_agrees(number, highest)) {
            buffer_append_span(out, number);
            return;
        }
    }
    version_format(highest, out);
}

/* The number in name 5, or MEMBER_ABSENT. */
static int64_t named_version(const struct member *member)
{
    struct span number;
    int64_t version;
    return version_find(span_of_string(member->names[NAME_ID_VERSION]), &number) &&
                   version_to_fixed(number, &version)
               ? version
               : MEMBER_ABSENT;
}

static void label_named_version(const struct member *member, unsigned unused, struct buffer *out)
{
    (void)unused;
    if (named_version(member) == MEMBER_ABSENT)
        buffer_append_string(out, "none");
    else
        version_format(named_version(member), out);
}

/* One fontRevision can hide two versions. version-mismatch has the command that comes first. */
static void check_named_versions(const struct family *family, struct findings *findings)
{
    int64_t first = MEMBER_ABSENT;
    for (size_t i = 0; i < family->count; i++) {
        int64_t version = named_version(family->members[i]);
        first = first == MEMBER_ABSENT ? version : first;
        if (version != MEMBER_ABSENT && llabs(version - first) > VERSION_TOLERANCE) {
            report_values(family, findings, "the version in name 5 differs", label_named_version,
                          0);
            return;
        }
    }
}

static void check_revisions(const struct family *family, struct findings *findings)
{
    struct spread spread = spread_of(family, MEMBER_REVISION, MEMBER_ABSENT + 1);
    if (spread.high - spread.low <= FIXED_ONE / 2000) {
        check_named_versions(family, findings);
        return;
    }
    report_values(family, findings, "head.fontRevision differs", label_value, MEMBER_REVISION);
    struct buffer text = {0};
    struct remedy_chain chain = {0};
    buffer_append_string(&text, "stamp --revision ");
    spell_version(family, spread.high, &text);
    const char *words = findings_keep(findings, &text);
    for (size_t i = 0; i < family->count; i++) {
        int32_t revision = family->members[i]->values[MEMBER_REVISION];
        int64_t named = named_version(family->members[i]);
        bool name_lags = named != MEMBER_ABSENT && spread.high - named > VERSION_TOLERANCE;
        if (revision != MEMBER_ABSENT && (spread.high - revision > 1 || name_lags))
            remedy_chain_add(&chain, words, family->members[i]->place);
    }
    finding_run_chain(findings, &chain);
}

static void check_panose_types(const struct family *family, struct findings *findings)
{
    /* 0 is "any", which conflicts with nothing. */
    struct spread spread = spread_of(family, MEMBER_PANOSE_TYPE, 1);
    if (spread.high <= spread.low)
        return;
    report_values(family, findings, "PANOSE's family type differs", label_value,
                  MEMBER_PANOSE_TYPE);
}

static void label_family(const struct member *member, unsigned unused, struct buffer *out)
{
    (void)unused;
    buffer_printf(out, "'%s'", member->family_label);
}

static void check_names(const struct family *family, struct findings *findings)
{
    for (size_t i = 1; i < family->count; i++) {
        if (strcmp(family->members[0]->family_label, family->members[i]->family_label) != 0) {
            report_values(family, findings,
                          "faces with one name 1 have different typographic families", label_family,
                          0);
            return;
        }
    }
}

static void label_style(const struct member *member, unsigned unused, struct buffer *out)
{
    (void)unused;
    buffer_append_string(out, member->style == STYLE_NONE ? "no style" : style_word(member->style));
}

static void check_style_links(const struct family *family, struct findings *findings)
{
    const struct member *holders[STYLE_BOLD_ITALIC + 1] = {0};
    for (size_t i = 0; i < family->count; i++) {
        const struct member *member = family->members[i], *holder = holders[member->style];
        if (member->style != STYLE_NONE && holder && !member_is_copy(holder, member)) {
            report_values(family, findings, "two faces with one name 1 have the same style",
                          label_style, 0);
            return;
        }
        holders[member->style] = member;
    }
}

static bool has_optical_sizes(const struct member *member)
{
    int32_t lower = member->values[MEMBER_LOWER_SIZE], upper = member->values[MEMBER_UPPER_SIZE];
    return upper != MEMBER_ABSENT && lower < upper && (lower != 0 || upper != 0xFFFF);
}

/* Faces of one design differ only in their optical sizes. */
static int compare_designs(const struct member *a, const struct member *b)
{
    const int32_t first[] = {has_optical_sizes(a), a->values[MEMBER_WEIGHT],
                             a->values[MEMBER_WIDTH], style_is_italic(a->style)};
    const int32_t second[] = {has_optical_sizes(b), b->values[MEMBER_WEIGHT],
                              b->values[MEMBER_WIDTH], style_is_italic(b->style)};
    for (size_t i = 0; i < COUNT_OF(first); i++)
        if (first[i] != second[i])
            return first[i] < second[i] ? -1 : 1;
    return 0;
}

static int compare_sizes(const void *a, const void *b)
{
    const struct member *first = *(const struct member *const *)a;
    const struct member *second = *(const struct member *const *)b;
    int order = compare_designs(first, second);
    if (!order && has_optical_sizes(first))
        order = first->values[MEMBER_LOWER_SIZE] - second->values[MEMBER_LOWER_SIZE];
    return order ? order : place_compare(first->place, second->place);
}

static void label_sizes(const struct member *member, unsigned unused, struct buffer *out)
{
    (void)unused;
    buffer_printf(out, "%" PRId32 " to %" PRId32, member->values[MEMBER_LOWER_SIZE],
                  member->values[MEMBER_UPPER_SIZE]);
}

static void check_optical_sizes(const struct family *family, struct findings *findings)
{
    qsort(family->members, family->count, sizeof(struct member *), compare_sizes);
    for (size_t i = 1; i < family->count; i++) {
        const struct member *smaller = family->members[i - 1], *larger = family->members[i];
        int32_t start = larger->values[MEMBER_LOWER_SIZE], end = smaller->values[MEMBER_UPPER_SIZE];
        if (!has_optical_sizes(smaller) || compare_designs(smaller, larger) != 0 || start == end ||
            member_is_copy(smaller, larger))
            continue;
        report_values(&(struct family){family->members + i - 1, 2}, findings,
                      start < end ? "the optical sizes overlap" : "the optical sizes leave a gap",
                      label_sizes, 0);
        struct buffer command = {0};
        buffer_printf(&command, "set %s=%" PRId32,
                      field_text(member_fields[MEMBER_UPPER_SIZE]).text, start);
        remedy_append_font(&command, smaller->place);
        if (start > smaller->values[MEMBER_LOWER_SIZE])
            finding_run_whole(findings, &command);
        buffer_free(&command);
    }
}

const struct rule family_rules[] = {
    {"family-revision", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check_family = check_revisions,
     .quotes_build = true, .summary = "A family has one version",
     .explanation = "A face with another fontRevision, or another Version (name ID 5), is often "
                    "left over from an earlier release. The command "
                    "offered raises the others to the highest."},
    {"family-name", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check_family = check_names,
     .grouping = BY_MENU_NAME, .summary = "Linked faces have one typographic family name",
     .explanation = "Otherwise faces with one Family (name ID 1) are linked on Windows, and listed "
                    "apart elsewhere. Give them the same Typographic Family (name ID 16), in the "
                    "same letter case, with `otmeta set name.16=NAME`."},
    {"family-style-link",
     {LEVEL_WARNING, LEVEL_NOTE, LEVEL_ERROR},
     FIX_NEVER,
     .check_family = check_style_links,
     .grouping = BY_MENU_NAME,
     .summary = "Linked faces are at most a regular, bold, italic and bold italic",
     .explanation =
         "Under one Family (name ID 1), Windows reaches only one face for each of the four styles. "
         "`otmeta rename FAMILY --style auto` names and links a whole family, and `otmeta set "
         "style=STYLE` mends one face. Copies of a face in other containers count once."},
    {"family-panose",
     {LEVEL_NOTE, LEVEL_NOTE, LEVEL_WARNING},
     FIX_NEVER,
     .check_family = check_panose_types,
     .summary = "A family has one PANOSE family type",
     .explanation = "The first digit tells text from hand-written, decorative and symbol designs. "
                    "0 means any, and conflicts with none. The other digits "
                    "take their meaning from it, so set all ten together."},
    {"family-optical-sizes", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER,
     .check_family = check_optical_sizes, .summary = "A family's optical sizes meet exactly",
     .explanation = "Among faces of one weight, width and slope, each range starts where the one "
                    "before it ends. The sizes are in twentieths of a point."},
    {0},
};
