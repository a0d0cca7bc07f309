/* Rules for the vertical metrics of a whole family. */
#include "edits/metrics/metrics.h"
#include "lint/comparison.h"
#include "lint/line_advice.h"
#include "tables/flags.h"

#include <inttypes.h>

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

static bool has_em_box(const struct member *member)
{
    return member->has_vertical_metrics && typo_spans_em(&member->metrics);
}

/* Gives the latest finding one `metrics` command for all the family's files. */
static void offer_metrics(const struct family *family, struct findings *findings, struct step step)
{
    /* Every face would get the regular's line, faults and all. */
    if (family->regular->metrics.sets[SET_HHEA].descender > 0)
        return;
    for (size_t i = 0; i < family->count; i++)
        if (family->members[i]->refuses_metrics)
            return;
    /* Where the font states two lines, typo's is the one that most platforms have had. */
    if (!step.options[0].value && !has_em_box(family->regular) &&
        line_is_in_doubt(&(struct metrics_request){0}, family->regular))
        step.options[0] = (struct step_option){"line-from", "typo"};
    finding_offer(findings, step);
    for (size_t i = 0; i < family->count; i++) {
        struct place place = family->members[i]->place;
        place.in_face = false;
        if (!i || family->members[i - 1]->place.index != place.index)
            finding_offer_for(findings, place);
    }
}

/* Where hhea and typo have no line, FreeType takes the win metrics for one. */
static bool has_only_win_line(const struct member *member)
{
    const struct line_metrics *sets = member->metrics.sets;
    return !sets[SET_HHEA].ascender && !sets[SET_HHEA].descender && !sets[SET_TYPO].ascender &&
           !sets[SET_TYPO].descender;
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
        finding_add(findings, "%s is %" PRId64 ", but the family's glyphs reach %s%" PRId64,
                    field_text(field).text, value, for_excess ? "only " : "", needed);
        finding_append(findings, ", in %s", findings_keep(findings, &source));
        if (!has_only_win_line(member))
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

static enum fit member_fit(const struct member *member)
{
    return line_fit(member->metrics.sets[SET_HHEA], member->metrics.units_per_em);
}

/* The remedy moves the line no further than it must. */
static void offer_good_fit(const struct family *family, struct findings *findings,
                           enum fit unwanted, bool keeps_win)
{
    int percent = unwanted == FIT_TIGHT ? TIGHTEST_LINE : LOOSEST_GOOD_LINE;
    if (!fits_after_rounding(family, percent))
        percent += unwanted == FIT_TIGHT ? 1 : -1;
    struct step step = {"metrics", {{"unify"}, {keeps_win ? "keep-win" : NULL}}};
    if (member_fit(family->regular) != FIT_GOOD)
        step.options[0] =
            (struct step_option){"line-height", findings_printf(findings, "%d%%", percent)};
    offer_metrics(family, findings, step);
}

/* Members have a reach only where the rules for a line's fit are in force. */
static bool spreads_bad_fit(const struct family *family)
{
    enum fit fit = member_fit(family->regular);
    for (size_t i = 0; fit != FIT_GOOD && i < family->count; i++)
        if (family->members[i]->has_reach && member_fit(family->members[i]) != fit)
            return true;
    return false;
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

    if (spreads_bad_fit(family))
        offer_good_fit(family, findings, member_fit(family->regular), false);
    else
        offer_metrics(family, findings, (struct step){"metrics", {{"unify"}}});
}

/* The findings from `first` on share one remedy. */
static void check_fit(const struct family *family, struct findings *findings, enum fit unwanted,
                      size_t first)
{
    for (size_t i = 0; i < family->count; i++) {
        const struct member *member = family->members[i];
        struct line_metrics hhea = member->metrics.sets[SET_HHEA];
        int64_t em = member->metrics.units_per_em;
        if (!hhea.present || !member->has_reach || member_fit(member) != unwanted)
            continue;
        findings->next.place = member->place;
        finding_add(findings,
                    "hhea's line is %" PRId64 " units, which is %s%% of the em, not %d%% to %d%%",
                    line_total(hhea), percent_of_em(line_total(hhea), em).number, TIGHTEST_LINE,
                    LOOSEST_GOOD_LINE);
        if (findings->count > first + 1)
            finding_share_remedy(findings, first);
        else
            offer_good_fit(family, findings, unwanted, win_covers_family(family));
    }
}

static void check_line_height(const struct family *family, struct findings *findings)
{
    size_t first = findings->count;
    check_fit(family, findings, FIT_TIGHT, first);
    bool unifies = member_fit(family->regular) == FIT_GOOD;
    check_fit(family, findings, FIT_FAR_TOO_LOOSE, unifies ? first : findings->count);
}

static void check_loose_line(const struct family *family, struct findings *findings)
{
    check_fit(family, findings, FIT_LOOSE, findings->count);
}

static bool should_use_typo_line(const struct member *member)
{
    return member->axis_count && member->metrics.sets[SET_TYPO].present && !has_em_box(member);
}

/* Mending those faces alone would set them apart from others that match them now. */
static bool must_move_together(const struct family *family)
{
    for (size_t i = 0; i < family->count; i++)
        if (!should_use_typo_line(family->members[i]))
            return family_metric_differences(family) == 0;
    return false;
}

static void offer_used_typo_line(const struct member *member, struct findings *findings)
{
    if (member->values[MEMBER_OS2_VERSION] < 4)
        finding_set(findings, OS2_version, 4);
    finding_set_bits(findings, OS2_fsSelection, SELECTION_USE_TYPO_METRICS,
                     SELECTION_USE_TYPO_METRICS);
    offer_one_line(findings, &member->metrics, &member->metrics, false);
}

static void check_variable_lines(const struct family *family, struct findings *findings)
{
    bool moves_together = must_move_together(family);
    size_t first = findings->count;
    for (size_t i = 0; i < family->count; i++) {
        const struct member *member = family->members[i];
        const struct vertical_metrics *metrics = &member->metrics;
        if (!should_use_typo_line(member))
            continue;
        findings->next.place = member->place;
        bool uses_typo = metrics->use_typo && member->values[MEMBER_OS2_VERSION] >= 4;
        if (!report_unequal_lines(findings, metrics)) {
            if (uses_typo)
                continue;
            finding_add(findings, "USE_TYPO_METRICS is not in force");
        }
        if (moves_together && findings->count > first + 1)
            finding_share_remedy(findings, first);
        else if (moves_together)
            offer_metrics(family, findings, (struct step){"metrics", {{"unify"}, {"keep-win"}}});
        else if (uses_typo)
            offer_one_line(findings, metrics, metrics, false);
        else
            offer_used_typo_line(member, findings);
    }
}

const struct rule family_line_rules[] = {
    {"family-metrics",
     {LEVEL_WARNING, LEVEL_WARNING, LEVEL_ERROR},
     FIX_NEVER,
     .check_family = check_metrics,
     .summary = "A family has one set of vertical metrics",
     .explanation = "Otherwise a line moves when a word in it is made bold. Faces with different "
                    "unitsPerEm are compared in proportion."},
    {"variable-line-metrics",
     {LEVEL_NOTE, LEVEL_NOTE, LEVEL_OFF},
     FIX_WHEN_NAMED,
     .check_family = check_variable_lines,
     .summary = "A variable font has typo metrics equal to hhea's, and uses them",
     .explanation = "MVAR can vary the typo metrics but not hhea's, so the two sets should start "
                    "equal, with USE_TYPO_METRICS on. A font for vertical text with its em box as "
                    "typo metrics is left out."},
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
