/* Rules for one face's vertical metrics. */
#include "lint/inspection.h"
#include "measure/vertical.h"
#include "model/number.h"

#include <inttypes.h>

static bool read_line(struct inspection *in, enum metric_set set, struct line_metrics *line)
{
    return face_line_metrics(in->face, set, line, &in->scratch) && line->present;
}

/* Whether the line is fit to be copied to other fields. */
static bool is_sound(struct line_metrics line)
{
    return line.ascender > 0 && line.descender <= 0 && line.gap >= 0;
}

/* Google Fonts' sources disagree on its rules for CJK metrics, so those fonts are left out. */
static bool policy_applies(struct inspection *in)
{
    return !inspection_is_cjk(in);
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
    finding_run(in->findings, "metrics --line-height 120%%");
}

static void check_em_box(struct inspection *in)
{
    struct line_metrics typo;
    int64_t em = inspection_number(in, HEAD_unitsPerEm, 0);
    if (!face_has_table(in->face, TAG_VHEA) || !read_line(in, SET_TYPO, &typo) ||
        typo.ascender - typo.descender == em || !inspection_is_cjk(in))
        return;
    finding_add(in->findings,
                "sTypoAscender is %" PRId64 " and sTypoDescender %" PRId64
                ", which do not span the em of %" PRId64,
                typo.ascender, typo.descender, em);
    finding_set(in->findings, OS2_sTypoAscender, em * 88 / 100);
    finding_set(in->findings, OS2_sTypoDescender, em * 88 / 100 - em);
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
        /* Half above and half below is where browsers put a gap, so no text moves. */
        finding_set(in->findings, fields->ascender, line.ascender + (line.gap + 1) / 2);
        finding_set(in->findings, fields->descender,
                    line.descender - (line.gap - (line.gap + 1) / 2));
        finding_set(in->findings, fields->gap, 0);
        if (!is_sound(line))
            finding_needs_choice(in->findings);
    }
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
    finding_set(in->findings, OS2_sTypoAscender, hhea.ascender);
    finding_set(in->findings, OS2_sTypoDescender, hhea.descender);
    finding_set(in->findings, OS2_sTypoLineGap, hhea.gap);
    if (!is_sound(hhea))
        finding_needs_choice(in->findings);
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
    if (version < 4)
        inspection_raise_os2(in, 4);
    finding_set_bits(in->findings, OS2_fsSelection, SELECTION_USE_TYPO_METRICS,
                     SELECTION_USE_TYPO_METRICS);
    /* Completing a cut table makes up line metrics, and the bit would put unsound ones to use. */
    struct line_metrics typo;
    if (!read_line(in, SET_TYPO, &typo) || !is_sound(typo))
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

enum fit {
    FIT_GOOD,
    FIT_TIGHT,
    FIT_LOOSE,
    FIT_FAR_TOO_LOOSE
};

/* Half a unit either way is rounding. */
static enum fit fit_of(int64_t height, int64_t em)
{
    if (height * 100 + 50 < 120 * em)
        return FIT_TIGHT;
    if (height * 100 - 50 > 200 * em)
        return FIT_FAR_TOO_LOOSE;
    return height * 100 - 50 > 130 * em ? FIT_LOOSE : FIT_GOOD;
}

static void check_fit(struct inspection *in, enum fit unwanted)
{
    struct line_metrics hhea;
    int64_t em = inspection_number(in, HEAD_unitsPerEm, 0);
    if (!em || !read_line(in, SET_HHEA, &hhea) || fit_of(line_total(hhea), em) != unwanted ||
        !policy_applies(in))
        return;
    struct buffer percent = {0};
    number_format_scaled(line_total(hhea) * 1000 / em, 10, 1, &percent);
    finding_add(in->findings,
                "hhea's line is %" PRId64 " units, which is %s%% of the em, not 120%% to 130%%",
                line_total(hhea), findings_keep(in->findings, &percent));
    finding_run(in->findings, "metrics --line-height %d%%", unwanted == FIT_TIGHT ? 120 : 130);
}

static void check_line_height(struct inspection *in)
{
    check_fit(in, FIT_TIGHT);
    check_fit(in, FIT_FAR_TOO_LOOSE);
}

static void check_loose_line(struct inspection *in)
{
    check_fit(in, FIT_LOOSE);
}

const struct rule line_rules[] = {
    {"descender-sign", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_WHEN_NAMED,
     .check = check_descender_signs, .summary = "The hhea and typo descenders are not positive",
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
    {"line-gap", IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_ALWAYS, .check = check_gaps,
     .summary = "Both line gaps are 0",
     .explanation = "Applications put a gap above the line, below it, or nowhere. The remedy moves "
                    "it into the ascender and descender, which keeps the line height. CJK fonts "
                    "are left out."},
    {"typo-hhea", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_ALWAYS, .check = check_policy_typo,
     .summary = "The typo metrics equal hhea's",
     .explanation = "Lines are then spaced alike on every platform. The remedy keeps hhea's line "
                    "height, since an update should keep the released one. CJK fonts are left "
                    "out."},
    {"use-typo-metrics", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_ALWAYS, .check = check_policy_bit,
     .summary = "USE_TYPO_METRICS is on",
     .explanation = "It frees the win values to cover the tallest glyphs without spreading the "
                    "lines. It needs OS/2 version 4. Turning it on in a released font can reflow "
                    "documents. CJK fonts are left out."},
    {"variable-line-metrics",
     {LEVEL_NOTE, LEVEL_NOTE, LEVEL_OFF},
     FIX_WHEN_NAMED,
     .check = check_variable_lines,
     .summary = "A variable font has typo metrics equal to hhea's, and uses them",
     .explanation = "MVAR can vary the typo metrics but not hhea's, so the two sets should start "
                    "equal, with USE_TYPO_METRICS on."},
    {"line-height", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_NEVER, .check = check_line_height,
     .summary = "The line is 120% to 200% of the em",
     .explanation = "Google Fonts refuses tighter and looser lines in a new family. An update "
                    "keeps its released line height instead; `otmeta diff` shows whether it does. "
                    "CJK fonts are left out."},
    {"line-loose", IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_loose_line,
     .summary = "The line is at most 130% of the em",
     .explanation = "Google Fonts aims for 120% to 130%, though a tall script may need more. CJK "
                    "fonts are left out."},
    {0},
};
