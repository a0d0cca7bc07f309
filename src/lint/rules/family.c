/* Rules that compare the faces of a family. */
#include "edits/copies.h"
#include "lint/comparison.h"
#include "model/version_text.h"

#include <inttypes.h>
#include <stdlib.h>

struct spread {
    int64_t low, high;
};

static void spread_include(struct spread *spread, int64_t value)
{
    spread->low = value < spread->low ? value : spread->low;
    spread->high = value > spread->high ? value : spread->high;
}

/* Values below `least` do not count; where none does, `low` is above `high`. */
static struct spread spread_of(const struct family *family, enum member_value which, int32_t least)
{
    struct spread spread = {INT32_MAX, INT32_MIN};
    for (size_t i = 0; i < family->count; i++) {
        int32_t value = family->members[i]->values[which];
        if (value >= least)
            spread_include(&spread, value);
    }
    return spread;
}

static int64_t named_version(const struct member *member)
{
    int64_t version;
    return version_to_fixed(member_version_number(member), &version) ? version : MEMBER_ABSENT;
}

static void label_named_version(const struct member *member, unsigned unused, struct buffer *out)
{
    (void)unused;
    if (named_version(member) == MEMBER_ABSENT)
        buffer_append_string(out, "none");
    else
        version_format(named_version(member), out);
}

/* As a Version of the family spells it, unless Windows would read that as lower than another. */
static const char *spell_version(const struct family *family, int64_t highest,
                                 struct findings *findings)
{
    struct span spelt = {0}, last_for_windows = {0};
    for (size_t i = 0; i < family->count; i++) {
        struct span number;
        if (!version_for_windows(member_version_number(family->members[i]), &number))
            continue;
        if (version_agrees(number, highest) && !version_parts_precede(number, spelt))
            spelt = number;
        if (named_version(family->members[i]) != MEMBER_ABSENT &&
            version_parts_precede(last_for_windows, number))
            last_for_windows = number;
    }
    struct buffer text = {0};
    if (spelt.size && !version_parts_precede(spelt, last_for_windows))
        buffer_append_span(&text, spelt);
    else
        version_step(highest, last_for_windows, 0, &text);
    return findings_keep(findings, &text);
}

static bool is_member(const struct family *family, struct place place)
{
    for (size_t i = 0; i < family->count; i++)
        if (place_compare(family->members[i]->place, place) == 0)
            return true;
    return false;
}

/* A face's own higher copy may be below the family's, and its command would take it back there. */
static void raise_own_remedies(const struct family *family, struct step stamp,
                               struct findings *findings)
{
    struct step *kept = arena_alloc(&findings->arena, 1, sizeof *kept);
    findings->failed |= !kept;
    for (size_t i = 0; kept && i < findings->count; i++) {
        struct finding *finding = &findings->items[i];
        if (finding->rule && (finding->rule->copies & 1 << COPY_VERSION) &&
            finding_has_remedy(finding) && is_member(family, finding->place)) {
            *kept = stamp;
            finding_drop_remedy(finding);
            finding->steps = kept;
            finding->step_count = 1;
        }
    }
}

static void offer_version(const struct family *family, int64_t highest, struct findings *findings)
{
    struct step stamp = {"stamp", {{"revision", spell_version(family, highest, findings)}}};
    finding_offer(findings, stamp);
    for (size_t i = 0; i < family->count; i++) {
        int32_t revision = family->members[i]->values[MEMBER_REVISION];
        int64_t named = named_version(family->members[i]);
        bool name_lags = named != MEMBER_ABSENT && highest - named > VERSION_TOLERANCE;
        if (revision != MEMBER_ABSENT && (highest - revision > 1 || name_lags))
            finding_offer_for(findings, family->members[i]->place);
    }
    raise_own_remedies(family, stamp, findings);
}

static void check_revisions(const struct family *family, struct findings *findings)
{
    struct spread stored = spread_of(family, MEMBER_REVISION, MEMBER_ABSENT + 1);
    struct spread named = {INT32_MAX, INT32_MIN};
    for (size_t i = 0; i < family->count; i++)
        if (named_version(family->members[i]) != MEMBER_ABSENT)
            spread_include(&named, named_version(family->members[i]));
    if (stored.high - stored.low > FIXED_ONE / 2000)
        report_values(family, findings, "head.fontRevision differs", label_value, MEMBER_REVISION);
    else if (named.high - named.low > VERSION_TOLERANCE)
        report_values(family, findings,
                      findings_printf(findings, "the number in %s differs",
                                      name_id_text(NAME_ID_VERSION).text),
                      label_named_version, 0);
    else
        return;
    int64_t highest = named.high > stored.high + VERSION_TOLERANCE ? named.high : stored.high;
    if (highest >= 0)
        offer_version(family, highest, findings);
}

static void check_panose_types(const struct family *family, struct findings *findings)
{
    /* 0 is "any", which conflicts with nothing. */
    struct spread spread = spread_of(family, MEMBER_PANOSE_TYPE, 1);
    if (spread.high > spread.low)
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
                          findings_printf(findings,
                                          "faces with one %s have different typographic families",
                                          name_id_text(NAME_ID_FAMILY).text),
                          label_family, 0);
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
        if (member->style != STYLE_NONE && holder && !are_named_alike(holder, member)) {
            report_values(family, findings,
                          findings_printf(findings, "two faces with one %s have the same style",
                                          name_id_text(NAME_ID_FAMILY).text),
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
            are_named_alike(smaller, larger))
            continue;
        report_values(&(struct family){family->members + i - 1, 2}, findings,
                      start < end ? "the optical sizes overlap" : "the optical sizes leave a gap",
                      label_sizes, 0);
        if (start <= smaller->values[MEMBER_LOWER_SIZE])
            continue;
        const char *assignment = findings_printf(
            findings, "%s=%" PRId32, field_text(member_fields[MEMBER_UPPER_SIZE]).text, start);
        finding_offer(findings, (struct step){"set", .operands = {assignment}});
        finding_offer_for(findings, smaller->place);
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
