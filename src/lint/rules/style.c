/* Rules for the style link and the slant. */
#include "base/text.h"
#include "lint/inspection.h"
#include "measure/slope.h"

#include <inttypes.h>

enum {
    CARET_RISE = 1000 /* a whole run over it is within 0.03 degrees of any angle */
};

static uint32_t selection_bits(enum style style)
{
    return (style_is_bold(style) ? SELECTION_BOLD : 0U) |
           (style_is_italic(style) ? SELECTION_ITALIC : 0U);
}

static uint32_t mac_style_bits(enum style style)
{
    return (style_is_bold(style) ? MAC_STYLE_BOLD : 0U) |
           (style_is_italic(style) ? MAC_STYLE_ITALIC : 0U);
}

static void describe_style_bits(struct inspection *in, struct buffer *out)
{
    int64_t selection, mac_style;
    if (inspection_field(in, OS2_fsSelection, &selection)) {
        enum style style = style_of_selection(selection);
        bool both = style != STYLE_REGULAR && selection & SELECTION_REGULAR;
        buffer_printf(out, "fsSelection is %s (%s%s)", inspection_value(in, OS2_fsSelection),
                      style_word(style), both ? " and regular" : "");
    }
    if (inspection_field(in, HEAD_macStyle, &mac_style))
        buffer_printf(out, "%smacStyle is %s (%s)", out->size ? " and " : "",
                      inspection_value(in, HEAD_macStyle),
                      style_word(style_of_mac_style(mac_style)));
}

static void check_style_bits(struct inspection *in)
{
    enum style style = inspection_style(in);
    if (style == STYLE_NONE)
        return;
    uint32_t selection = selection_bits(style), mac_style = mac_style_bits(style);
    uint32_t wrong_selection =
        ((uint32_t)inspection_number(in, OS2_fsSelection, selection) ^ selection) &
        (SELECTION_BOLD | SELECTION_ITALIC | (style == STYLE_REGULAR ? 0 : SELECTION_REGULAR));
    uint32_t wrong_mac_style =
        ((uint32_t)inspection_number(in, HEAD_macStyle, mac_style) ^ mac_style) &
        mac_style_bits(STYLE_BOLD_ITALIC);
    if (!wrong_selection && !wrong_mac_style)
        return;

    const char *subfamily = inspection_name(in, NAME_ID_SUBFAMILY);
    bool is_named = style_named(span_of_string(subfamily)) != STYLE_NONE;
    struct buffer bits = {0};
    describe_style_bits(in, &bits);
    finding_add(in->findings, "name 2 is '%s', %s %s", subfamily, is_named ? "but" : "while",
                findings_keep(in->findings, &bits));
    if (style == STYLE_REGULAR && wrong_selection) {
        wrong_selection |= SELECTION_REGULAR;
        selection |= SELECTION_REGULAR;
    }
    finding_set_bits(in->findings, OS2_fsSelection, wrong_selection, selection);
    finding_set_bits(in->findings, HEAD_macStyle, wrong_mac_style, mac_style);
    if (!is_named && wrong_mac_style)
        finding_needs_choice(in->findings);
}

static void check_regular_bit(struct inspection *in)
{
    int64_t selection = inspection_number(in, OS2_fsSelection, SELECTION_REGULAR);
    if (selection & (SELECTION_REGULAR | SELECTION_BOLD | SELECTION_ITALIC) ||
        style_named(span_of_string(inspection_name(in, NAME_ID_SUBFAMILY))) != STYLE_REGULAR)
        return;
    finding_add(in->findings, "name 2 is 'Regular', but fsSelection is %s, with REGULAR clear",
                inspection_value(in, OS2_fsSelection));
    finding_set_bits(in->findings, OS2_fsSelection, SELECTION_REGULAR, SELECTION_REGULAR);
}

static void check_selection_reserved(struct inspection *in)
{
    check_reserved_bits(in, OS2_fsSelection);
}

static bool has_wws_names(const struct inspection *in)
{
    return inspection_has_name(in, NAME_ID_WWS_FAMILY) ||
           inspection_has_name(in, NAME_ID_WWS_SUBFAMILY);
}

static void check_wws_conflict(struct inspection *in)
{
    if (has_wws_names(in))
        check_bits_clear(in, OS2_fsSelection, SELECTION_WWS,
                         "which says that WWS names are not needed, yet there is a name 21 or 22");
}

static void check_wws_unstated(struct inspection *in)
{
    if (inspection_number(in, OS2_version, 0) < 4 || has_wws_names(in) ||
        inspection_number(in, OS2_fsSelection, SELECTION_WWS) & SELECTION_WWS)
        return;
    finding_add(in->findings, "fsSelection is %s, with WWS clear, and there is no name 21 or 22",
                inspection_value(in, OS2_fsSelection));
    finding_set_bits(in->findings, OS2_fsSelection, SELECTION_WWS, SELECTION_WWS);
}

static bool names_a_slant(const char *name)
{
    static const char *const words[] = {"italic", "oblique", "slant", "kursiv", "inclined"};
    for (; *name; name++)
        for (size_t i = 0; i < COUNT_OF(words); i++)
            if (text_starts_in_any_case((struct span){(const uint8_t *)name, strnlen(name, 8)},
                                        words[i]))
                return true;
    return false;
}

static bool is_slanted(struct inspection *in)
{
    bool is_oblique = inspection_number(in, OS2_version, 0) >= 4 &&
                      inspection_number(in, OS2_fsSelection, 0) & SELECTION_OBLIQUE;
    return is_oblique || style_is_italic(inspection_style(in)) ||
           names_a_slant(inspection_name(in, NAME_ID_SUBFAMILY)) ||
           names_a_slant(inspection_name(in, NAME_ID_TYPOGRAPHIC_SUBFAMILY)) ||
           names_a_slant(inspection_name(in, NAME_ID_FULL));
}

static void check_italic_angle(struct inspection *in)
{
    if (!inspection_number(in, POST_italicAngle, 0) || is_slanted(in))
        return;
    finding_add(in->findings, "post.italicAngle is %s in a face that is neither italic nor oblique",
                inspection_value(in, POST_italicAngle));
    finding_set(in->findings, POST_italicAngle, 0);
}

static void set_caret(struct inspection *in)
{
    int64_t angle = inspection_number(in, POST_italicAngle, 0), rise = angle ? CARET_RISE : 1;
    if (!slope_is_possible(angle))
        return;
    finding_set(in->findings, HHEA_caretSlopeRise, rise);
    finding_set(in->findings, HHEA_caretSlopeRun, slope_run(angle, rise));
}

static void check_caret_rise(struct inspection *in)
{
    if (inspection_number(in, HHEA_caretSlopeRise, 1))
        return;
    finding_add(in->findings, "hhea.caretSlopeRise is 0, with a run of %s",
                inspection_value(in, HHEA_caretSlopeRun));
    set_caret(in);
}

static void check_caret_slope(struct inspection *in)
{
    int64_t rise = inspection_number(in, HHEA_caretSlopeRise, 0);
    int64_t run = inspection_number(in, HHEA_caretSlopeRun, 0);
    if (!rise || !copy_disagrees(COPY_CARET, in->face, &in->copy))
        return;
    finding_add(in->findings,
                "hhea's caret (rise %" PRId64 ", run %" PRId64
                ") leans %s degrees, but post.italicAngle is %s",
                rise, run, buffer_string(&in->copy.twin.text),
                inspection_value(in, POST_italicAngle));
    set_caret(in);
    /* Where the angle is at odds with the style, the caret may be the one that is right. */
    if ((in->copy.original.number != 0) != is_slanted(in))
        finding_needs_choice(in->findings);
}

const struct rule style_rules[] = {
    {"style-bits", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_ALWAYS, .check = check_style_bits,
     .fields = FIELDS(OS2_fsSelection, HEAD_macStyle), .tables = TABLES(TAG_NAME),
     .copies = 1 << COPY_STYLE,
     .summary = "fsSelection, macStyle and name 2 agree on bold and italic",
     .explanation =
         "Applications find a family's bold and italic by these bits, and REGULAR excludes both. "
         "Where name 2 is Regular, Bold, Italic or Bold Italic, it decides. With any other name, "
         "two fields that disagree need your choice; the command offered follows fsSelection, as "
         "Windows does. `otmeta set style=bold` changes all three at once."},
    {"regular-bit", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_ALWAYS, .check = check_regular_bit,
     .summary = "A face named Regular has the REGULAR bit",
     .explanation = "A face may have none of BOLD, ITALIC and REGULAR, but the regular face of a "
                    "family is expected to say so."},
    {"selection-reserved", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS,
     .check = check_selection_reserved, .summary = "The reserved bits of fsSelection are clear",
     .explanation = "Bits 10 to 15 have no meaning and must be 0."},
    {"wws-conflict", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_wws_conflict,
     .fields = FIELDS(OS2_fsSelection), .tables = TABLES(TAG_NAME),
     .summary = "The WWS bit is not set beside names 21 and 22",
     .explanation = "The bit says that the usual names already describe a family that varies only "
                    "in weight, width and slope. Names 21 and 22 exist for faces where they do "
                    "not."},
    {"wws-unstated", IN_EVERY_PROFILE(LEVEL_OFF), FIX_NEVER, .check = check_wws_unstated,
     .summary = "A face has either the WWS bit or names 21 and 22",
     .explanation = "Set the bit if the face differs from the regular only in weight, width and "
                    "slope. If it differs otherwise, as a Caption or Display face does, add names "
                    "21 and 22."},
    {"italic-angle", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_italic_angle,
     .fields = FIELDS(POST_italicAngle, OS2_version, OS2_fsSelection, HEAD_macStyle),
     .tables = TABLES(TAG_NAME), .summary = "Only an italic or oblique face has an italic angle",
     .explanation = "Applications slant the caret and place accents by the angle. Set it to 0, or "
                    "mark the face with `style=italic` or `fsSelection.OBLIQUE=on`."},
    {"caret-rise", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_caret_rise,
     .fields = FIELDS(HHEA_caretSlopeRise), .copies = 1 << COPY_CARET,
     .summary = "The caret's rise is not 0",
     .explanation = "A rise of 0 lays the caret flat, or gives it no direction at all. An upright "
                    "one has rise 1 and run 0."},
    {"caret-slope", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_caret_slope,
     .fields = FIELDS(POST_italicAngle, HHEA_caretSlopeRise, HHEA_caretSlopeRun),
     .copies = 1 << COPY_CARET, .summary = "The caret leans as the italic angle says",
     .explanation = "The two should be within 0.1 degrees. The angle decides, unless it is itself "
                    "in doubt: 0 in an italic face, or not 0 in an upright one."},
    {0},
};
