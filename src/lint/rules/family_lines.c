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

/* Names the family's files in the latest step: all, or only those with a VDMX table. */
static void offer_for_files(const struct family *family, bool only_with_vdmx,
                            struct findings *findings)
{
    const struct member *last = NULL;
    for (size_t i = 0; i < family->count; i++) {
        const struct member *member = family->members[i];
        if ((only_with_vdmx && !member->has_device_heights) ||
            (last && last->place.index == member->place.index))
            continue;
        last = member;
        struct place place = member->place;
        place.in_face = false;
        finding_offer_for(findings, place);
    }
}

static bool win_differs(const struct family *family)
{
    return family_metric_differences(family) >> SET_WIN * LINE_PARTS & ((1U << LINE_PARTS) - 1);
}

/* Gives the latest finding one `metrics` command for all the family's files. It takes the regular
 * face's line, or else one of this `height`. */
static void offer_metrics(const struct family *family, struct findings *findings,
                          const char *height, bool keeps_win)
{
    /* Every face would get the regular's line, faults and all. */
    if (family->regular->metrics.sets[SET_HHEA].descender > 0)
        return;
    bool has_vdmx = false;
    for (size_t i = 0; i < family->count; i++) {
        if (family->members[i]->refuses_metrics)
            return;
        has_vdmx |= family->members[i]->has_device_heights;
    }
    struct step step = {"metrics", {{height ? "line-height" : "unify", height}}};
    /* Where the font states two lines, typo's is the one that most platforms have had. */
    if (!height && !has_em_box(family->regular) &&
        line_is_in_doubt(&(struct metrics_request){0}, family->regular))
        step.options[0] = (struct step_option){"line-from", "typo"};
    /* VDMX would override new win metrics. It stays unless the faces need new ones to agree. */
    bool removes_vdmx = has_vdmx && !keeps_win && win_differs(family);
    if (removes_vdmx)
        step.options[1] = (struct step_option){"allow", "metrics-overridden"};
    else if (keeps_win || has_vdmx)
        step.options[1] = (struct step_option){"keep-win"};
    finding_offer(findings, step);
    offer_for_files(family, false, findings);
    if (removes_vdmx) {
        finding_offer(findings, (struct step){"unset", .operands = {"table.VDMX"}});
        offer_for_files(family, true, findings);
    }
}

/* Runs a check on each line group, for a rule that is given all the fonts together. */
static void check_each_group(const struct family *all, struct findings *findings,
                             void (*check)(const struct family *, struct findings *))
{
    struct arena arena = {0};
    struct line_groups groups;
    findings->failed |= !line_groups_find(all->members, all->count, &arena, &groups);
    for (size_t i = 0; i < groups.count; i++)
        check(&groups.items[i], findings);
    arena_free(&arena);
}

static void turn_to(const struct member *member, struct findings *findings)
{
    findings->next.place = member->place;
    findings->next.family = member->family_label;
}

/* Where hhea and typo have no line, FreeType takes the win metrics for one. */
static bool has_only_win_line(const struct member *member)
{
    const struct line_metrics *sets = member->metrics.sets;
    return !sets[SET_HHEA].ascender && !sets[SET_HHEA].descender && !sets[SET_TYPO].ascender &&
           !sets[SET_TYPO].descender;
}

enum win_fault {
    WIN_TOO_SMALL,
    WIN_TOO_LARGE
};

/* Compares each member's usWinAscent or usWinDescent with the family's box. */
static void check_win_metric(const struct family *family, struct findings *findings,
                             const struct field *field, enum win_fault fault)
{
    bool is_ascent = field == OS2_usWinAscent;
    for (size_t i = 0; i < family->count; i++) {
        const struct member *member = family->members[i];
        struct line_metrics win = member->metrics.sets[SET_WIN];
        struct line_metrics box = family_box(family, member->metrics.units_per_em);
        int64_t value = is_ascent ? win.ascender : -win.descender;
        int64_t needed = is_ascent ? box.ascender : -box.descender;
        bool is_wrong = fault == WIN_TOO_SMALL ? value < needed : needed && value > 2 * needed;
        if (!member->has_reach || !win.present || !is_wrong)
            continue;
        struct buffer source = {0};
        place_format((is_ascent ? family->highest : family->lowest)->place, &source);
        turn_to(member, findings);
        finding_add(findings, "%s is %" PRId64 ", but the family's glyphs reach %s%" PRId64,
                    field_text(field).text, value, fault == WIN_TOO_LARGE ? "only " : "", needed);
        finding_append(findings, ", in %s", findings_keep(findings, &source));
        if (!has_only_win_line(member))
            finding_set(findings, field, needed);
    }
}

static void find_win_clipping(const struct family *family, struct findings *findings)
{
    check_win_metric(family, findings, OS2_usWinAscent, WIN_TOO_SMALL);
    check_win_metric(family, findings, OS2_usWinDescent, WIN_TOO_SMALL);
}

static void find_win_excess(const struct family *family, struct findings *findings)
{
    /* The room may be for the glyphs that were not measured. */
    for (size_t i = 0; i < family->count; i++)
        if (!family->members[i]->reach_is_whole)
            return;
    check_win_metric(family, findings, OS2_usWinAscent, WIN_TOO_LARGE);
    check_win_metric(family, findings, OS2_usWinDescent, WIN_TOO_LARGE);
}

static void check_win_clipping(const struct family *all, struct findings *findings)
{
    check_each_group(all, findings, find_win_clipping);
}

static void check_win_excess(const struct family *all, struct findings *findings)
{
    check_each_group(all, findings, find_win_excess);
}

static bool win_covers_family(const struct family *family)
{
    for (size_t i = 0; i < family->count; i++) {
        const struct vertical_metrics *metrics = &family->members[i]->metrics;
        if (!line_covers(metrics->sets[SET_WIN], family_box(family, metrics->units_per_em)))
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
    bool only_unifies = member_fit(family->regular) == FIT_GOOD;
    offer_metrics(family, findings,
                  only_unifies ? NULL : findings_printf(findings, "%d%%", percent), keeps_win);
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
        offer_metrics(family, findings, NULL, false);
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
        turn_to(member, findings);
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

static void find_bad_lines(const struct family *family, struct findings *findings)
{
    size_t first = findings->count;
    check_fit(family, findings, FIT_TIGHT, first);
    bool unifies = member_fit(family->regular) == FIT_GOOD;
    check_fit(family, findings, FIT_FAR_TOO_LOOSE, unifies ? first : findings->count);
}

static void find_loose_lines(const struct family *family, struct findings *findings)
{
    check_fit(family, findings, FIT_LOOSE, findings->count);
}

static void check_line_height(const struct family *all, struct findings *findings)
{
    check_each_group(all, findings, find_bad_lines);
}

static void check_loose_line(const struct family *all, struct findings *findings)
{
    check_each_group(all, findings, find_loose_lines);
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
    if (member->values[MEMBER_OS2_VERSION] < OS2_VERSION_WITH_USE_TYPO)
        finding_set(findings, OS2_version, OS2_VERSION_WITH_USE_TYPO);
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
        bool uses_typo =
            metrics->use_typo && member->values[MEMBER_OS2_VERSION] >= OS2_VERSION_WITH_USE_TYPO;
        if (!report_unequal_lines(findings, metrics)) {
            if (uses_typo)
                continue;
            finding_add(findings, "USE_TYPO_METRICS is not in force");
        }
        if (moves_together && findings->count > first + 1)
            finding_share_remedy(findings, first);
        else if (moves_together)
            offer_metrics(family, findings, NULL, true);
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
     .grouping = ALL_TOGETHER, .needs_reach = true,
     .summary = "The win metrics cover the family's glyphs",
     .explanation = "Windows cuts off what lies beyond usWinAscent and usWinDescent; `otmeta "
                    "metrics` names the glyphs. Named instances count. CJK and bitmap fonts are "
                    "left out."},
    {"win-excess", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_NEVER, .check_family = check_win_excess,
     .grouping = ALL_TOGETHER, .needs_reach = true,
     .summary = "The win metrics are at most twice the family's reach",
     .explanation = "Applications that ignore USE_TYPO_METRICS space lines by them. CJK and bitmap "
                    "fonts are left out, as is a family with glyphs that cannot be measured."},
    {"line-height", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_NEVER, .check_family = check_line_height,
     .grouping = ALL_TOGETHER, .needs_reach = true, .summary = "The line is 120% to 200% of the em",
     .explanation = "Google Fonts refuses tighter and looser lines in a new family. An update "
                    "keeps its released line height instead; `otmeta diff` shows whether it does. "
                    "CJK and bitmap fonts are left out."},
    {"line-loose", IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check_family = check_loose_line,
     .grouping = ALL_TOGETHER, .needs_reach = true, .summary = "The line is at most 150% of the em",
     .explanation = "Google Fonts aims for 120% to 130%, and warns above 150%, though a tall "
                    "script may need more. CJK and bitmap fonts are left out."},
    {0},
};
