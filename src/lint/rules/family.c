/* Rules that compare the faces of a family. */
#include "lint/comparison.h"
#include "lint/line_fit.h"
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

static void check_revisions(const struct family *family, struct findings *findings)
{
    struct spread spread = spread_of(family, MEMBER_REVISION, MEMBER_ABSENT + 1);
    if (spread.high - spread.low <= FIXED_ONE / 2000)
        return;
    report_values(family, findings, "head.fontRevision differs", label_value, MEMBER_REVISION);
    struct buffer text = {0};
    struct remedy_chain chain = {0};
    buffer_append_string(&text, "stamp --revision ");
    spell_version(family, spread.high, &text);
    const char *words = findings_keep(findings, &text);
    for (size_t i = 0; i < family->count; i++) {
        int32_t revision = family->members[i]->values[MEMBER_REVISION];
        if (revision != MEMBER_ABSENT && spread.high - revision > 1)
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

enum {
    DIFFERS_IN_EM = DIFFERS_IN_USE_TYPO << 1
};

/* `differing` has a bit for each value to show. */
static void label_metrics(const struct member *member, unsigned differing, struct buffer *out)
{
    const struct vertical_metrics *metrics = &member->metrics;
    for (unsigned bit = 0; bit < SET_COUNT * LINE_PARTS; bit++) {
        enum metric_set set = bit / LINE_PARTS;
        struct line_metrics line = metrics->sets[set];
        const struct field *fields[] = {metric_sets[set].ascender, metric_sets[set].descender,
                                        metric_sets[set].gap};
        int64_t values[] = {line.ascender, set == SET_WIN ? -line.descender : line.descender,
                            line.gap};
        const struct field *field = differing >> bit & 1 ? fields[bit % LINE_PARTS] : NULL;
        if (field && line.present)
            buffer_printf(out, "%s=%" PRId64 " ", field->name, values[bit % LINE_PARTS]);
        else if (field)
            buffer_printf(out, "%s=none ", field->name);
    }
    if (differing & DIFFERS_IN_USE_TYPO)
        buffer_printf(out, "USE_TYPO_METRICS=%s ", metrics->use_typo ? "on" : "off");
    if (differing & DIFFERS_IN_EM)
        buffer_printf(out, "unitsPerEm=%" PRId64 " ", metrics->units_per_em);
    if (out->size)
        buffer_truncate(out, out->size - 1);
}

/* Gives the latest finding one `metrics` command for all the family's files. */
static void offer_metrics(const struct family *family, struct findings *findings, const char *words)
{
    for (size_t i = 0; i < family->count; i++)
        if (family->members[i]->refuses_metrics)
            return;
    struct buffer command = {0};
    buffer_append_string(&command, words);
    for (size_t i = 0; i < family->count; i++)
        if (!i || strcmp(family->members[i - 1]->place.font, family->members[i]->place.font) != 0)
            remedy_append_path(&command, family->members[i]->place.font);
    finding_run_whole(findings, &command);
    buffer_free(&command);
}

static void check_metrics(const struct family *family, struct findings *findings)
{
    unsigned differing = family_metric_differences(family);
    if (!differing)
        return;
    for (size_t i = 1; i < family->count; i++)
        if (family->members[i]->metrics.units_per_em != family->members[0]->metrics.units_per_em)
            differing |= DIFFERS_IN_EM;
    report_values(family, findings, "the vertical metrics differ", label_metrics, differing);

    offer_metrics(family, findings, "metrics --unify -i");
}

/* Compares each member's win ascent, or its win descent, with the family's box. */
static void check_win_side(const struct family *family, struct findings *findings, bool is_ascent,
                           bool for_excess)
{
    const struct field *field = is_ascent ? OS2_usWinAscent : OS2_usWinDescent;
    for (size_t i = 0; i < family->count; i++) {
        const struct member *member = family->members[i];
        struct line_metrics win = member->metrics.sets[SET_WIN];
        struct line_metrics box = family_box(family, member->metrics.units_per_em);
        int64_t value = is_ascent ? win.ascender : -win.descender;
        int64_t needed = is_ascent ? box.ascender : -box.descender;
        if (!member->has_reach || !win.present ||
            (for_excess ? !needed || value <= 2 * needed : value >= needed))
            continue;
        struct buffer source = {0};
        place_format((is_ascent ? family->highest : family->lowest)->place, &source);
        findings->next.place = member->place;
        finding_add(findings,
                    "%s is %" PRId64 ", but the family's glyphs reach %s%" PRId64 ", in %s",
                    field_text(field).text, value, for_excess ? "only " : "", needed,
                    findings_keep(findings, &source));
        finding_set(findings, field, needed);
    }
}

static void check_win_clipping(const struct family *family, struct findings *findings)
{
    check_win_side(family, findings, true, false);
    check_win_side(family, findings, false, false);
}

static void check_win_excess(const struct family *family, struct findings *findings)
{
    /* The room may be for the glyphs that were not measured. */
    for (size_t i = 0; i < family->count; i++)
        if (!family->members[i]->reach_is_whole)
            return;
    check_win_side(family, findings, true, true);
    check_win_side(family, findings, false, true);
}

static bool win_covers_family(const struct family *family)
{
    for (size_t i = 0; i < family->count; i++) {
        const struct vertical_metrics *metrics = &family->members[i]->metrics;
        struct line_metrics win = metrics->sets[SET_WIN];
        struct line_metrics box = family_box(family, metrics->units_per_em);
        if (win.ascender < box.ascender || win.descender > box.descender)
            return false;
    }
    return true;
}

/* `metrics` rounds a line to the regular face's units, and then to each face's own. */
static bool fits_after_rounding(const struct family *family, int percent)
{
    int64_t regular_em = family->regular->metrics.units_per_em;
    for (size_t i = 0; regular_em && i < family->count; i++) {
        int64_t em = family->members[i]->metrics.units_per_em;
        int64_t height = rescale(rescale(percent, 100, regular_em), regular_em, em);
        if (line_fit((struct line_metrics){.ascender = height}, em) != FIT_GOOD)
            return false;
    }
    return true;
}

/* The remedy moves the line no further than it must. */
static void check_fit(const struct family *family, struct findings *findings, enum fit unwanted)
{
    int percent = unwanted == FIT_TIGHT ? TIGHTEST_LINE : LOOSEST_GOOD_LINE;
    if (!fits_after_rounding(family, percent))
        percent += unwanted == FIT_TIGHT ? 1 : -1;
    const struct vertical_metrics *regular = &family->regular->metrics;
    bool keeps_win = win_covers_family(family);
    struct buffer words = {0};
    if (line_fit(regular->sets[SET_HHEA], regular->units_per_em) == FIT_GOOD)
        buffer_append_string(&words,
                             keeps_win ? "metrics --unify --keep-win -i" : "metrics --unify -i");
    else
        buffer_printf(&words,
                      keeps_win ? "metrics --line-height %d%% --keep-win -i"
                                : "metrics --line-height %d%% -i",
                      percent);
    findings->failed |= words.failed;
    for (size_t i = 0; i < family->count; i++) {
        const struct member *member = family->members[i];
        struct line_metrics hhea = member->metrics.sets[SET_HHEA];
        int64_t em = member->metrics.units_per_em;
        if (!hhea.present || !member->has_reach || line_fit(hhea, em) != unwanted)
            continue;
        struct buffer share = {0};
        line_format_percent(hhea, em, &share);
        findings->next.place = member->place;
        finding_add(
            findings, "hhea's line is %" PRId64 " units, which is %s%% of the em, not %d%% to %d%%",
            line_total(hhea), findings_keep(findings, &share), TIGHTEST_LINE, LOOSEST_GOOD_LINE);
        offer_metrics(family, findings, buffer_string(&words));
    }
    buffer_free(&words);
}

static void check_line_height(const struct family *family, struct findings *findings)
{
    check_fit(family, findings, FIT_TIGHT);
    check_fit(family, findings, FIT_FAR_TOO_LOOSE);
}

static void check_loose_line(const struct family *family, struct findings *findings)
{
    check_fit(family, findings, FIT_LOOSE);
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
     .summary = "A family has one fontRevision",
     .explanation = "A face with another is often left over from an earlier release. The command "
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
    {"family-metrics",
     {LEVEL_WARNING, LEVEL_WARNING, LEVEL_ERROR},
     FIX_NEVER,
     .check_family = check_metrics,
     .summary = "A family has one set of vertical metrics",
     .explanation = "Otherwise a line moves when a word in it is made bold. Faces with different "
                    "unitsPerEm are compared in proportion."},
    {"family-optical-sizes", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER,
     .check_family = check_optical_sizes, .summary = "A family's optical sizes meet exactly",
     .explanation = "Among faces of one weight, width and slope, each range starts where the one "
                    "before it ends. The sizes are in twentieths of a point."},
    {"win-clipping", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_ALWAYS, .check_family = check_win_clipping,
     .needs_reach = true, .summary = "The win metrics cover the family's glyphs",
     .explanation = "Windows cuts off what lies beyond usWinAscent and usWinDescent; `otmeta "
                    "metrics` names the glyphs. Named instances count. CJK and bitmap fonts are "
                    "left out."},
    {"win-excess", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_NEVER, .check_family = check_win_excess,
     .needs_reach = true, .summary = "The win metrics are at most twice the family's reach",
     .explanation = "Applications that ignore USE_TYPO_METRICS space lines by them. CJK and bitmap "
                    "fonts are left out, as is a family with glyphs that cannot be measured."},
    {"line-height", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_NEVER, .check_family = check_line_height,
     .needs_reach = true, .summary = "The line is 120% to 200% of the em",
     .explanation = "Google Fonts refuses tighter and looser lines in a new family. An update "
                    "keeps its released line height instead; `otmeta diff` shows whether it does. "
                    "CJK and bitmap fonts are left out."},
    {"line-loose", IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check_family = check_loose_line,
     .needs_reach = true, .summary = "The line is at most 150% of the em",
     .explanation = "Google Fonts aims for 120% to 130%, and warns above 150%, though a tall "
                    "script may need more. CJK "
                    "and bitmap fonts are left out."},
    {0},
};
