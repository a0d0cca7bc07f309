/* Rules for the italic angle and the caret. */
#include "lint/named_style.h"
#include "measure/measure.h"
#include "measure/slope.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    HEBREW_ALEF = 0x05D0,
    ARABIC_ALEF = 0x0627,
    CARET_RISE = 1000, /* a whole run over it is within 0.03 degrees of any angle */
    STEEP = 20 * FIXED_ONE,
    TOO_STEEP = 30 * FIXED_ONE,   /* for Google Fonts */
    VISIBLE_TILT = 2 * FIXED_ONE, /* a pixel over the height of a caret in large text */
    LEAST_LEAN = 2 * FIXED_ONE    /* less may be no more than a tapered stem */
};

static bool is_italic(struct inspection *in)
{
    const struct named_style *named = named_style_of(in);
    return is_marked_as_sloped(in) || style_is_italic(named->link) ||
           style_is_sloped(named->meaning) || style_is_sloped(named->full);
}

/* A family such as `Sample Slanted` may lean without being anybody's italic. */
static bool may_lean(struct inspection *in)
{
    return is_italic(in) || style_is_sloped(name_meaning(in, NAME_ID_FULL)) ||
           style_is_sloped(name_meaning(in, NAME_ID_FAMILY));
}

/* It loads glyphs, so ask only of an italic, or once the fields look wrong. */
static bool find_lean(struct inspection *in, int64_t *angle)
{
    bool is_known = measure_lean(in->measure, angle, &in->scratch) == LOOKUP_FOUND;
    if (!is_known || llabs(*angle) < LEAST_LEAN)
        *angle = 0;
    return is_known;
}

static void set_caret(struct inspection *in, int64_t angle)
{
    int64_t rise = angle ? CARET_RISE : 1;
    if (!slope_is_possible(angle) || !face_has_table(in->face, TAG_HHEA))
        return;
    finding_set(in->findings, HHEA_caretSlopeRise, rise);
    finding_set(in->findings, HHEA_caretSlopeRun, slope_run(angle, rise));
}

static void offer_italic_angle(struct inspection *in, int64_t angle)
{
    finding_set(in->findings, POST_italicAngle, angle);
    if (angle || inspection_number(in, HHEA_caretSlopeRun, 0))
        set_caret(in, angle);
}

/* Then the angle must equal the axis, and variable-slant compares them. */
static bool has_slant_axis(struct inspection *in)
{
    return inspection_has_axis(in, AXIS_SLANT);
}

static void check_italic_angle(struct inspection *in)
{
    int64_t lean;
    if (!inspection_number(in, POST_italicAngle, 0) || may_lean(in))
        return;
    finding_add(in->findings, "post.italicAngle is %s in a face that is neither italic nor oblique",
                inspection_value(in, POST_italicAngle));
    bool is_known = find_lean(in, &lean);
    if (lean)
        inspection_excuse(in, LEVEL_NOTE);
    else if (is_known && !has_slant_axis(in))
        offer_italic_angle(in, 0);
}

/* The italic of Arabic or Hebrew leans to the left, even beside Latin letters that lean right. */
static bool runs_right_to_left(struct inspection *in)
{
    const struct characters *characters = &in->measure->characters;
    return measure_need_characters(in->measure, &in->scratch) &&
           (characters_glyph(characters, ARABIC_ALEF) || characters_glyph(characters, HEBREW_ALEF));
}

static void check_steepness(struct inspection *in, int64_t angle)
{
    if (in->profile != PROFILE_GOOGLE_FONTS || llabs(angle) <= STEEP)
        return;
    bool is_refused = llabs(angle) > TOO_STEEP;
    finding_add(in->findings, "post.italicAngle is %s, which is steeper than %d degrees",
                inspection_value(in, POST_italicAngle),
                (is_refused ? TOO_STEEP : STEEP) / FIXED_ONE);
    if (!is_refused)
        finding_lower(in->findings, LEVEL_WARNING);
}

static void check_lean(struct inspection *in)
{
    int64_t angle, lean;
    if (!inspection_field(in, POST_italicAngle, &angle) || !is_italic(in))
        return;
    check_steepness(in, angle);
    find_lean(in, &lean);
    if (angle < 0 && lean > 0)
        finding_add(in->findings,
                    "post.italicAngle is %s, which is to the right, but the stems lean to the left",
                    inspection_value(in, POST_italicAngle));
    if (angle < 0 || (angle && lean > 0))
        return;
    struct buffer evidence = {0};
    if (lean)
        buffer_printf(&evidence, ", and its stems lean at %s",
                      findings_value(in->findings, POST_italicAngle, lean));
    finding_add(in->findings, "the face is an italic, but post.italicAngle is %s%s%s",
                inspection_value(in, POST_italicAngle), angle ? ", which is to the left" : "",
                findings_keep(in->findings, &evidence));
    if (angle && runs_right_to_left(in))
        finding_lower(in->findings, LEVEL_NOTE);
    else if (lean && !has_slant_axis(in))
        offer_italic_angle(in, llabs(angle + lean) < LEAST_LEAN ? -angle : lean);
    /* An upright face may stand in as the italic of a link. */
    if (!angle && !lean && !style_is_sloped(named_style_of(in)->full))
        inspection_excuse(in, LEVEL_NOTE);
}

/* Where the angle is at odds with the style, the caret may be the one that is right. */
static void offer_caret(struct inspection *in)
{
    int64_t angle = inspection_number(in, POST_italicAngle, 0), lean;
    bool is_usual = angle ? angle < 0 && may_lean(in) : !is_italic(in);
    if (is_usual || (find_lean(in, &lean) && llabs(lean - angle) < LEAST_LEAN))
        set_caret(in, angle);
}

static void check_caret_rise(struct inspection *in)
{
    if (inspection_number(in, HHEA_caretSlopeRise, 1))
        return;
    finding_add(in->findings, "hhea.caretSlopeRise is 0, with a run of %s",
                inspection_value(in, HHEA_caretSlopeRun));
    offer_caret(in);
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
    /* A caret that follows the stems more closely than the angle does is no mistake to mend. */
    int64_t lean, angle = in->copy.original.number, caret = in->copy.twin.number;
    if (!run || llabs(caret - angle) < LEAST_LEAN || !find_lean(in, &lean) ||
        llabs(lean - caret) >= llabs(lean - angle))
        offer_caret(in);
    if (llabs(caret - angle) < VISIBLE_TILT)
        finding_lower(in->findings, LEVEL_NOTE);
}

const struct rule slant_rules[] = {
    {"italic-angle", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_italic_angle,
     .fields = FIELDS(POST_italicAngle, OS2_version, OS2_fsSelection, HEAD_macStyle),
     .tables = TABLES(TAG_NAME), .summary = "Only an italic or oblique face has an italic angle",
     .explanation = "Applications slant the caret and place accents by the angle. Set it to 0, or "
                    "mark the face with `style=italic` or `fsSelection.OBLIQUE=on`. It is only a "
                    "note where the stems do lean, as in a script."},
    {"italic-lean", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_lean,
     .fields = FIELDS(POST_italicAngle, OS2_version, OS2_fsSelection, HEAD_macStyle),
     .summary = "An italic has an angle, to the side that it leans",
     .explanation = "The angle is negative for a lean to the right. The command offered has the "
                    "angle of the stems of H, I and l. An italic that is upright by design may "
                    "keep 0, and one with Arabic or Hebrew may lean left. google-fonts warns above "
                    "20 degrees, and refuses more than 30."},
    {"caret-rise", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_ALWAYS, .check = check_caret_rise,
     .fields = FIELDS(HHEA_caretSlopeRise), .copies = 1 << COPY_CARET,
     .summary = "The caret's rise is not 0",
     .explanation = "A rise of 0 lays the caret flat, or gives it no direction at all. An upright "
                    "one has rise 1 and run 0."},
    {"caret-slope", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_caret_slope,
     .fields = FIELDS(POST_italicAngle, HHEA_caretSlopeRise, HHEA_caretSlopeRun),
     .copies = 1 << COPY_CARET, .summary = "The caret leans as the italic angle says",
     .explanation = "The two should be within 0.1 degrees; less than 2 is a note. The angle "
                    "decides, unless the style or "
                    "the stems put it in doubt."},
    {0},
};
