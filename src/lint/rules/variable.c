/* Rules for what a variable font's other tables repeat of its axes. */
#include "base/text.h"
#include "lint/named_style.h"
#include "model/number.h"

#include <stdlib.h>

enum {
    FLAG_BEARING_AT_ORIGIN = 1 << 1,
    FLAG_VERTICAL = 1 << 5
};

/* Nothing follows from an axis on a private scale, which axis-scale reports. */
static bool axis_default(struct inspection *in, uint32_t tag, int64_t *value)
{
    const struct design_space *space = inspection_design_space(in);
    struct fvar_axis axis;
    if (!fvar_find_axis(&space->fvar, tag, &axis) || !axis_is_sound(space, axis))
        return false;
    *value = axis.default_value;
    return true;
}

static void report_axis(struct inspection *in, const struct field *field, uint32_t tag,
                        int64_t position)
{
    finding_add(in->findings, "%s is %s, but the default of the %s axis is %s",
                field_text(field).text, inspection_value(in, field), tag_text(tag).text,
                findings_fixed(in->findings, position));
}

/* `named` is the class that the default design's name stands for. */
static void check_class(struct inspection *in, const struct field *field, uint32_t tag,
                        struct word_class named)
{
    int64_t position, stored, derived;
    if (!axis_default(in, tag, &position) || !inspection_derive(in, field, &stored, &derived) ||
        stored == derived)
        return;
    report_axis(in, field, tag, position);
    finding_set(in->findings, field, derived);
    if (word_class_suits(named, stored) && !word_class_suits(named, derived))
        finding_needs_choice(in->findings);
}

static struct style_meaning default_meaning(struct inspection *in)
{
    const struct design_space *space = inspection_design_space(in);
    size_t index = default_instance(space);
    return index < space->count ? space->instances[index].meaning : named_style_of(in)->meaning;
}

static void check_weight(struct inspection *in)
{
    check_class(in, OS2_usWeightClass, AXIS_WEIGHT, meant_weight(default_meaning(in)));
}

static void check_width(struct inspection *in)
{
    check_class(in, OS2_usWidthClass, AXIS_WIDTH, style_width(default_meaning(in)));
}

static void check_slant(struct inspection *in)
{
    int64_t position;
    if (!axis_default(in, AXIS_SLANT, &position) ||
        llabs(inspection_number(in, POST_italicAngle, position) - position) <= FIXED_ONE / 10)
        return;
    report_axis(in, POST_italicAngle, AXIS_SLANT, position);
    /* Where the axis is at odds with the style, it may count from an italic's own lean. */
    if (position ? position > 0 || !is_marked_as_sloped(in) : is_marked_as_sloped(in))
        return;
    finding_set(in->findings, POST_italicAngle, position);
    finding_change(in->findings, (struct change){.field = HHEA_caretSlopeRise, .derive = true});
    finding_change(in->findings, (struct change){.field = HHEA_caretSlopeRun, .derive = true});
}

/* What bit 1 of head.flags promises. A rasteriser that believed it wrongly would move glyphs. */
static bool bearings_are_at_origin(struct inspection *in)
{
    const struct glyph_reach *reaches;
    size_t count;
    if (!measure_reaches(in->measure, &reaches, &count, &in->scratch))
        return false;
    for (size_t i = 0; i < count; i++)
        if (in->measure->inks[i].left_bearing != in->measure->inks[i].box.x_min)
            return false;
    return true;
}

static void check_flags(struct inspection *in)
{
    if (!face_has_table(in->face, TAG_FVAR))
        return;
    check_bits_clear(in, HEAD_flags, FLAG_VERTICAL, "which a variable font may not have");
    if (!face_has_table(in->face, TAG_GLYF) ||
        inspection_number(in, HEAD_flags, FLAG_BEARING_AT_ORIGIN) & FLAG_BEARING_AT_ORIGIN)
        return;
    finding_add(in->findings,
                "head.flags is %s, with bit 1 clear, which a variable TrueType font must set",
                inspection_value(in, HEAD_flags));
    if (bearings_are_at_origin(in))
        finding_set_bits(in->findings, HEAD_flags, FLAG_BEARING_AT_ORIGIN, FLAG_BEARING_AT_ORIGIN);
}

const struct rule variable_rules[] = {
    {"variable-weight", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_ALWAYS, .check = check_weight,
     .fields = FIELDS(OS2_usWeightClass), .tables = TABLES(TAG_NAME, TAG_FVAR),
     .summary = "usWeightClass is the default of the wght axis",
     .explanation =
         "OS/2 describes the default instance, which is all that an application without "
         "variations shows. `fix` leaves a class that suits the default's name "
         "better than the axis does, and takes nothing from an axis on a private scale."},
    {"variable-width", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_width,
     .fields = FIELDS(OS2_usWidthClass), .tables = TABLES(TAG_NAME, TAG_FVAR),
     .summary = "usWidthClass fits the default of the wdth axis",
     .explanation = "Classes 1 to 9 stand for 50, 62.5, 75, 87.5, 100, 112.5, 125, 150 and 200 "
                    "percent. The nearest counts."},
    {"variable-slant", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_slant,
     .fields = FIELDS(POST_italicAngle), .tables = TABLES(TAG_NAME, TAG_FVAR),
     .summary = "italicAngle is the default of the slnt axis",
     .explanation = "Both are degrees, negative for a lean to the right. Either may be the one "
                    "that is wrong."},
    {"variable-flags", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_flags,
     .is_slow = true, .fields = FIELDS(HEAD_flags), .tables = TABLES(TAG_FVAR),
     .summary = "head.flags suits a variable font",
     .explanation =
         "Bit 5 must be clear and, with TrueType outlines, bit 1 must be set. `fix` sets it only "
         "where it is true: each glyph's left side bearing is its left edge."},
    {0},
};
