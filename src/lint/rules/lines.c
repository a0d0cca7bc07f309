/* Rules for one face's vertical metrics. */
#include "family/roster.h"
#include "lint/inspection.h"
#include "lint/line_advice.h"

#include <inttypes.h>

static bool read_line(struct inspection *in, enum metric_set set, struct line_metrics *line)
{
    return face_line_metrics(in->face, set, line, &in->scratch) && line->present;
}

/* With the win metrics that the font came with: an earlier fix may have widened them. */
static bool read_metrics(struct inspection *in, struct vertical_metrics *metrics)
{
    return face_vertical_metrics(in->face, metrics, &in->scratch) &&
           face_line_metrics(face_before_patch(in->face), SET_WIN, &metrics->sets[SET_WIN],
                             &in->scratch);
}

/* Google Fonts' sources disagree on its rules for CJK metrics, so those fonts are left out. */
static bool policy_applies(struct inspection *in)
{
    return !inspection_is_cjk(in);
}

/* Faces that have one line in hhea keep one: the regular face's metrics choose it for all. */
static void offer_family_line(struct inspection *in, const struct vertical_metrics *metrics)
{
    const struct vertical_metrics *model = metrics;
    const struct member *member;
    if (in->relatives && roster_find(in->relatives, face_before_patch(in->face), &member,
                                     &in->scratch) == LOOKUP_FOUND) {
        const struct vertical_metrics *regular = &member->family->regular->metrics;
        if (regular->units_per_em == metrics->units_per_em && regular->sets[SET_WIN].present &&
            line_total(regular->sets[SET_HHEA]) == line_total(member->metrics.sets[SET_HHEA]))
            model = regular;
    }
    offer_one_line(in->findings, metrics, model, true);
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
    /* The wrong sign hid any clipping, and the right one must not bring it. */
    int64_t needed;
    if (inspection_derive(in, OS2_usWinDescent, &descent, &needed) && needed > depth &&
        in->profile == PROFILE_GOOGLE_FONTS)
        depth = needed;
    finding_set(in->findings, OS2_usWinDescent, depth > INT16_MAX ? INT16_MAX : depth);
}

/* OpenType Sanitizer replaces a negative one, and says nothing to the page that loads the font. */
static const struct field *const unsigned_lengths[] = {
    HHEA_ascender,         HHEA_lineGap,        OS2_sTypoLineGap,        OS2_sxHeight,
    OS2_sCapHeight,        OS2_ySubscriptXSize, OS2_ySubscriptYSize,     OS2_ySuperscriptXSize,
    OS2_ySuperscriptYSize, OS2_yStrikeoutSize,  POST_underlineThickness, NULL};

static void check_negative_lengths(struct inspection *in)
{
    for (const struct field *const *field = unsigned_lengths; *field; field++) {
        int64_t length = inspection_number(in, *field, 0);
        if (length < 0)
            finding_add(in->findings, "%s is %" PRId64 ", and browsers discard a negative one",
                        field_text(*field).text, length);
    }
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
    struct vertical_metrics metrics;
    if (!read_metrics(in, &metrics))
        return;
    struct line_metrics other =
        metrics.sets[line_is_sound(metrics.sets[SET_TYPO]) ? SET_TYPO : SET_WIN];
    if (line_is_sound(other))
        offer_line(in->findings, &metrics, SET_HHEA, other);
}

/* The usual em box of a CJK font has this much of the em above the baseline. */
enum {
    EM_BOX_TOP_PERCENT = 88
};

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
    int64_t top = em * EM_BOX_TOP_PERCENT / 100;
    finding_set(in->findings, OS2_sTypoAscender, top);
    finding_set(in->findings, OS2_sTypoDescender, top - em);
    /* With this bit they also space horizontal lines, so the gap makes up the height. */
    if (inspection_number(in, OS2_fsSelection, 0) & SELECTION_USE_TYPO_METRICS &&
        line_total(typo) >= em)
        finding_set(in->findings, OS2_sTypoLineGap, line_total(typo) - em);
}

static void check_gaps(struct inspection *in)
{
    struct vertical_metrics metrics;
    for (enum metric_set set = SET_HHEA; set <= SET_TYPO && read_metrics(in, &metrics); set++) {
        struct line_metrics line = metrics.sets[set];
        if (!line.gap || !policy_applies(in))
            continue;
        finding_add(in->findings, "%s is %" PRId64 ", not 0", field_text(metric_sets[set].gap).text,
                    line.gap);
        /* Applications pass over a set of no height, which the gap would give one. */
        if (line.ascender == line.descender)
            continue;
        offer_line(in->findings, &metrics, set, line);
        if (!line_is_sound(line))
            finding_needs_choice(in->findings);
    }
}

static void check_typo_equals_hhea(struct inspection *in)
{
    struct vertical_metrics metrics;
    if (read_metrics(in, &metrics) && policy_applies(in) &&
        report_unequal_lines(in->findings, &metrics))
        offer_family_line(in, &metrics);
}

static void check_use_typo_metrics(struct inspection *in)
{
    int64_t version = inspection_number(in, OS2_version, 0), selection;
    if (!inspection_field(in, OS2_fsSelection, &selection) ||
        (version >= OS2_VERSION_WITH_USE_TYPO && selection & SELECTION_USE_TYPO_METRICS) ||
        !policy_applies(in))
        return;
    finding_add(in->findings,
                "USE_TYPO_METRICS is not in force: fsSelection is %s, in OS/2 version %" PRId64,
                inspection_value(in, OS2_fsSelection), version);
    struct vertical_metrics metrics;
    if (face_font_page(in->face) || !read_metrics(in, &metrics))
        return;
    if (version < OS2_VERSION_WITH_USE_TYPO)
        inspection_raise_os2(in, OS2_VERSION_WITH_USE_TYPO);
    finding_set_bits(in->findings, OS2_fsSelection,
                     SELECTION_USE_TYPO_METRICS & ~(uint32_t)selection, SELECTION_USE_TYPO_METRICS);
    offer_family_line(in, &metrics);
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
    {"negative-length", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_negative_lengths,
     .fields = unsigned_lengths, .summary = "Heights, thicknesses and line gaps are not negative",
     .explanation =
         "Chrome and Firefox pass a web font through OpenType Sanitizer, which puts 0 in "
         "place of a negative hhea ascender, line gap, x-height, cap height, strikeout "
         "size, or subscript or superscript size, and 1 for an underline's thickness. "
         "Text is then set differently there. To tighten a line, lower its ascender."},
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
    {"typo-hhea", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_ALWAYS, .check = check_typo_equals_hhea,
     .needs_regular = true, .summary = "The typo metrics equal hhea's",
     .explanation =
         "Lines are then spaced alike on every platform. The remedy keeps the line that Windows "
         "has had, as Google asks of an update: with USE_TYPO_METRICS on, hhea follows typo; with "
         "it off, both take the win values, unless hhea's line is the taller. Where that line is "
         "too tight or too loose, `fix` leaves the choice to you. CJK fonts are left out."},
    {"use-typo-metrics", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_ALWAYS, .check = check_use_typo_metrics,
     .needs_regular = true, .summary = "USE_TYPO_METRICS is on",
     .explanation =
         "It frees the win values to cover the tallest glyphs without spreading the "
         "lines. It needs OS/2 version 4. The remedy also sets the line, as for typo-hhea, so that "
         "documents on Windows do not reflow. CJK fonts are left out."},
    {0},
};
