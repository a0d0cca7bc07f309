/* Rules for one face's vertical metrics. */
#include "lint/inspection.h"
#include "lint/line_fit.h"

#include <inttypes.h>

static bool read_line(struct inspection *in, enum metric_set set, struct line_metrics *line)
{
    return face_line_metrics(in->face, set, line, &in->scratch) && line->present;
}

/* Whether the line is fit to be copied to other fields. */
static bool is_sound(struct line_metrics line)
{
    return line.present && line.ascender > 0 && line.ascender <= INT16_MAX && line.descender <= 0 &&
           line.descender > INT16_MIN && line.gap >= 0;
}

/* Google Fonts' sources disagree on its rules for CJK metrics, so those fonts are left out. */
static bool policy_applies(struct inspection *in)
{
    return !inspection_is_cjk(in);
}

/* Half above and half below is where browsers put a gap, so no text moves. */
static struct line_metrics without_gap(struct line_metrics line)
{
    int64_t above = (line.gap + 1) / 2;
    return (struct line_metrics){true, line.ascender + above, line.descender - (line.gap - above)};
}

/* Adds to the latest finding's remedy the values that the set does not have yet. */
static void offer_line(struct inspection *in, enum metric_set set, struct line_metrics line)
{
    const struct metric_set_fields *fields = &metric_sets[set];
    struct line_metrics old;
    bool is_absent = !read_line(in, set, &old);
    if (is_absent || old.ascender != line.ascender)
        finding_set(in->findings, fields->ascender, line.ascender);
    if (is_absent || old.descender != line.descender)
        finding_set(in->findings, fields->descender, line.descender);
    if (is_absent || old.gap != line.gap)
        finding_set(in->findings, fields->gap, line.gap);
}

static void check_descender_signs(struct inspection *in)
{
    for (enum metric_set set = SET_HHEA; set <= SET_TYPO; set++) {
        int64_t descender = inspection_number(in, metric_sets[set].descender, 0);
        if (descender <= 0)
            continue;
        finding_add(in->findings, "%s is %" PRId64 ", which is above the baseline",
                    field_text(metric_sets[set].descender).text, descender);
        finding_set(in->findings, metric_sets[set].descender, -descender);
    }
}

static void check_win_descent_sign(struct inspection *in)
{
    int64_t descent = inspection_number(in, OS2_usWinDescent, 0), depth = 0x10000 - descent;
    if (descent <= INT16_MAX)
        return;
    finding_add(in->findings,
                "OS/2.usWinDescent is %" PRId64 ", which is how -%" PRId64 " is stored", descent,
                depth);
    finding_set(in->findings, OS2_usWinDescent, depth > INT16_MAX ? INT16_MAX : depth);
}

static void check_empty_line(struct inspection *in)
{
    struct line_metrics hhea;
    if (!read_line(in, SET_HHEA, &hhea) || hhea.ascender > hhea.descender)
        return;
    finding_add(in->findings,
                "hhea's ascender is %" PRId64 " and its descender %" PRId64
                ", so a line has no height",
                hhea.ascender, hhea.descender);
    /* This is the order in which FreeType falls back, so its lines stay as they are. */
    struct line_metrics other;
    if ((read_line(in, SET_TYPO, &other) && is_sound(other)) ||
        (read_line(in, SET_WIN, &other) && is_sound(other)))
        offer_line(in, SET_HHEA, without_gap(other));
}

static void check_em_box(struct inspection *in)
{
    struct line_metrics typo;
    int64_t em = inspection_number(in, HEAD_unitsPerEm, 0);
    /* BASE states the em box, if there is one. */
    if (!face_has_table(in->face, TAG_VHEA) || inspection_has_table(in, "BASE") ||
        !read_line(in, SET_TYPO, &typo) || typo.ascender - typo.descender == em ||
        !inspection_is_cjk(in))
        return;
    finding_add(in->findings,
                "sTypoAscender is %" PRId64 " and sTypoDescender %" PRId64
                ", which do not span the em of %" PRId64,
                typo.ascender, typo.descender, em);
    finding_set(in->findings, OS2_sTypoAscender, em * 88 / 100);
    finding_set(in->findings, OS2_sTypoDescender, em * 88 / 100 - em);
    /* With this bit they also space horizontal lines, so the gap makes up the height. */
    if (inspection_number(in, OS2_fsSelection, 0) & SELECTION_USE_TYPO_METRICS &&
        line_total(typo) >= em)
        finding_set(in->findings, OS2_sTypoLineGap, line_total(typo) - em);
}

static void check_gaps(struct inspection *in)
{
    for (enum metric_set set = SET_HHEA; set <= SET_TYPO; set++) {
        const struct metric_set_fields *fields = &metric_sets[set];
        struct line_metrics line;
        if (!read_line(in, set, &line) || !line.gap || !policy_applies(in))
            continue;
        finding_add(in->findings, "%s is %" PRId64 ", not 0", field_text(fields->gap).text,
                    line.gap);
        offer_line(in, set, without_gap(line));
        if (!is_sound(line))
            finding_needs_choice(in->findings);
    }
}

/* Gives hhea and typo the line that Windows has had, so that documents do not reflow. Where that
 * line is no good, hhea's is offered instead, for the user to weigh. */
static void offer_one_line(struct inspection *in)
{
    struct vertical_metrics metrics;
    /* An earlier fix may have widened the win metrics to the glyphs. */
    if (!face_vertical_metrics(in->face, &metrics, &in->scratch) ||
        !face_line_metrics(face_before_patch(in->face), SET_WIN, &metrics.sets[SET_WIN],
                           &in->scratch))
        return;
    struct line_metrics hhea = metrics.sets[SET_HHEA];
    struct line_metrics line = metrics.sets[system_metric_set(&metrics, SYSTEM_DIRECTWRITE)];
    enum fit fit = line_fit(line, metrics.units_per_em);
    bool is_policy = in->profile == PROFILE_GOOGLE_FONTS;
    if (!is_sound(line) ||
        (is_policy && fit != FIT_GOOD && fit != line_fit(hhea, metrics.units_per_em))) {
        finding_needs_choice(in->findings);
        line = is_sound(hhea) ? hhea : line;
    }
    if (!is_sound(line) || !hhea.present)
        return;
    offer_line(in, SET_HHEA, without_gap(line));
    offer_line(in, SET_TYPO, without_gap(line));
}

static void check_typo_equals_hhea(struct inspection *in)
{
    struct line_metrics hhea, typo;
    if (!read_line(in, SET_HHEA, &hhea) || !read_line(in, SET_TYPO, &typo) ||
        (hhea.ascender == typo.ascender && hhea.descender == typo.descender &&
         hhea.gap == typo.gap))
        return;
    finding_add(in->findings,
                "the typo ascender, descender and gap are %" PRId64 ", %" PRId64 ", %" PRId64
                ", but hhea's are %" PRId64 ", %" PRId64 ", %" PRId64,
                typo.ascender, typo.descender, typo.gap, hhea.ascender, hhea.descender, hhea.gap);
    offer_one_line(in);
}

static void check_use_typo_metrics(struct inspection *in)
{
    int64_t version = inspection_number(in, OS2_version, 0), selection;
    if (!inspection_field(in, OS2_fsSelection, &selection) ||
        (version >= 4 && selection & SELECTION_USE_TYPO_METRICS))
        return;
    finding_add(in->findings,
                "USE_TYPO_METRICS is not in force: fsSelection is %s, in OS/2 version %" PRId64,
                inspection_value(in, OS2_fsSelection), version);
    if (face_font_page(in->face))
        return;
    if (version < 4)
        inspection_raise_os2(in, 4);
    finding_set_bits(in->findings, OS2_fsSelection,
                     SELECTION_USE_TYPO_METRICS & ~(uint32_t)selection, SELECTION_USE_TYPO_METRICS);
    offer_one_line(in);
    /* Completing a cut table makes up line metrics. */
    struct line_metrics win;
    if (!read_line(in, SET_WIN, &win))
        finding_needs_choice(in->findings);
}

static void check_policy_typo(struct inspection *in)
{
    if (policy_applies(in))
        check_typo_equals_hhea(in);
}

static void check_policy_bit(struct inspection *in)
{
    if (policy_applies(in))
        check_use_typo_metrics(in);
}

static void check_variable_lines(struct inspection *in)
{
    if (!face_has_table(in->face, TAG_FVAR))
        return;
    check_typo_equals_hhea(in);
    check_use_typo_metrics(in);
}

const struct rule line_rules[] = {
    {"descender-sign",
     {LEVEL_WARNING, LEVEL_WARNING, LEVEL_ERROR},
     FIX_WHEN_NAMED,
     .check = check_descender_signs,
     .summary = "The hhea and typo descenders are not positive",
     .explanation = "They count upwards from the baseline, so a positive one is most often a lost "
                    "minus sign, and makes lines too tight."},
    {"win-descent-sign", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_WHEN_NAMED,
     .check = check_win_descent_sign, .summary = "usWinDescent is not a negative number",
     .explanation = "Unlike the other descenders it counts downwards, and has no sign."},
    {"line-empty",
     {LEVEL_WARNING, LEVEL_ERROR, LEVEL_ERROR},
     FIX_NEVER,
     .check = check_empty_line,
     .summary = "hhea gives a line some height",
     .explanation = "Apple's systems space lines by hhea. FreeType falls back on OS/2 where both "
                    "values are 0."},
    {"cjk-em-box", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check = check_em_box,
     .summary = "A CJK font for vertical text has its em box as typo metrics",
     .explanation = "Vertical layout takes the top and bottom of the ideographic em box from "
                    "sTypoAscender and sTypoDescender: often 880 and -120 in an em of 1000."},
    {"line-gap", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_ALWAYS, .check = check_gaps,
     .summary = "Both line gaps are 0",
     .explanation = "Applications put a gap above the line, below it, or nowhere. The remedy moves "
                    "it into the ascender and descender, which keeps the line height. CJK fonts "
                    "are left out."},
    {"typo-hhea", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_ALWAYS, .check = check_policy_typo,
     .summary = "The typo metrics equal hhea's",
     .explanation =
         "Lines are then spaced alike on every platform. The remedy keeps the line that Windows "
         "has had, as Google asks of an update: with USE_TYPO_METRICS on, hhea follows typo; with "
         "it off, both take the win values, unless hhea's line is the taller. Where that line is "
         "too tight or too loose, `fix` leaves the choice to you. CJK fonts are left out."},
    {"use-typo-metrics", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_ALWAYS, .check = check_policy_bit,
     .summary = "USE_TYPO_METRICS is on",
     .explanation =
         "It frees the win values to cover the tallest glyphs without spreading the "
         "lines. It needs OS/2 version 4. The remedy also sets the line, as for typo-hhea, so that "
         "documents on Windows do not reflow. CJK fonts are left out."},
    {"variable-line-metrics",
     {LEVEL_NOTE, LEVEL_NOTE, LEVEL_OFF},
     FIX_WHEN_NAMED,
     .check = check_variable_lines,
     .summary = "A variable font has typo metrics equal to hhea's, and uses them",
     .explanation = "MVAR can vary the typo metrics but not hhea's, so the two sets should start "
                    "equal, with USE_TYPO_METRICS on."},
    {0},
};
