/* Rules for a variable font's axes. */
#include "base/text.h"
#include "lint/inspection.h"
#include "model/number.h"

static void check_ranges(struct inspection *in)
{
    const struct fvar *fvar = &inspection_design_space(in)->fvar;
    for (size_t i = 0; i < fvar->axis_count; i++) {
        struct fvar_axis axis = fvar_axis(fvar, i);
        const char *allowed = axis_exceeded_range(axis);
        if (in->profile == PROFILE_GOOGLE_FONTS && axis.tag == AXIS_ITALIC && !allowed &&
            (axis.min || axis.max != FIXED_ONE))
            finding_add(in->findings, "the ital axis does not run all the way from 0 to 1");
        bool is_in_order = axis.min <= axis.default_value && axis.default_value <= axis.max;
        if (is_in_order && !allowed)
            continue;
        finding_add(in->findings, "the %s axis runs from %s to %s, %s %s", tag_text(axis.tag).text,
                    findings_fixed(in->findings, axis.min), findings_fixed(in->findings, axis.max),
                    is_in_order ? "but the specification allows" : "but its default is",
                    is_in_order ? allowed : findings_fixed(in->findings, axis.default_value));
        if (is_in_order)
            inspection_excuse(in, in->profile == PROFILE_APPLE ? LEVEL_NOTE : LEVEL_WARNING);
        else
            cite_browsers(in, GROUND_AXIS_DEFAULT, TAG_FVAR, NULL);
    }
}

static void check_scale(struct inspection *in, uint32_t tag, const char *scale)
{
    const struct design_space *space = inspection_design_space(in);
    struct fvar_axis axis;
    size_t witness;
    int32_t position;
    if (!fvar_find_axis(&space->fvar, tag, &axis) || axis_exceeded_range(axis) ||
        !axis_is_private(space, axis, &witness))
        return;
    struct buffer evidence = {0};
    if (witness != SIZE_MAX && instance_position(space, witness, tag, &position))
        buffer_printf(&evidence, "'%s' is at %s", space->instances[witness].name,
                      findings_fixed(in->findings, position));
    else
        buffer_printf(&evidence, "it runs from %s to %s", findings_fixed(in->findings, axis.min),
                      findings_fixed(in->findings, axis.max));
    finding_add(in->findings, "the %s axis is not on the registered scale, where %s: %s",
                tag_text(tag).text, scale, findings_keep(in->findings, &evidence));
}

static void check_scales(struct inspection *in)
{
    check_scale(in, AXIS_WEIGHT, "regular is 400 and bold 700");
    check_scale(in, AXIS_WIDTH, "normal is 100");
    check_scale(in, AXIS_SLANT, "a lean to the right is negative degrees");
}

const struct rule axis_rules[] = {
    {"axis-range", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_ranges,
     .tables = TABLES(TAG_FVAR), .summary = "Each axis keeps to its registered range",
     .explanation = "Weight runs from 1 to 1000, italic from 0 to 1 and slant between -90 and 90; "
                    "width and optical size are above 0. Going beyond is a warning, and a default "
                    "outside the axis an error. Map the axis in the font's source."},
    {"axis-scale",
     {LEVEL_WARNING, LEVEL_NOTE, LEVEL_ERROR},
     FIX_NEVER,
     .check = check_scales,
     .tables = TABLES(TAG_NAME, TAG_FVAR),
     .summary = "Weight, width and slant are on their registered scales",
     .explanation = "A style sheet that asks for weight 400 gets the wrong design from an axis "
                    "that counts stem widths, or has 1.0 for normal as Apple's early fonts do. "
                    "The instances' names show the scale. No value is derived from such an axis; "
                    "map it in the font's source."},
    {0},
};
