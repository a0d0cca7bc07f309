/* Rules for a variable font's axes, and for the STAT table that describes them. */
#include "base/text.h"
#include "lint/inspection.h"
#include "model/number.h"
#include "tables/stat.h"

enum {
    MOST_COMPARED_AXES = 64 /* so that the work stays in step with the file's size */
};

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

static void check_stat_present(struct inspection *in)
{
    if (inspection_design_space(in)->fvar.axis_count && !face_has_table(in->face, TAG_STAT))
        finding_add(in->findings, "the font is variable, but has no STAT table");
}

static bool read_stat(struct inspection *in, struct stat_table *stat)
{
    struct span bytes;
    size_t axes = inspection_design_space(in)->fvar.axis_count;
    return axes && axes <= MOST_COMPARED_AXES && inspection_table(in, "STAT", &bytes) &&
           stat_parse(bytes, stat);
}

/* `stat->axis_count` where it has none such. */
static size_t find_stat_axis(const struct stat_table *stat, uint32_t tag)
{
    size_t index = 0;
    while (index < stat->axis_count && stat_axis(stat, index).tag != tag)
        index++;
    return index;
}

static void check_stat_axes(struct inspection *in)
{
    const struct fvar *fvar = &inspection_design_space(in)->fvar;
    struct stat_table stat;
    if (!read_stat(in, &stat))
        return;
    for (size_t i = 0; i < fvar->axis_count; i++) {
        uint32_t tag = fvar_axis(fvar, i).tag;
        if (find_stat_axis(&stat, tag) == stat.axis_count)
            finding_add(in->findings, "fvar has the axis %s, which STAT lacks", tag_text(tag).text);
    }
}

/* Marks the instances that one of STAT's values has a word for, on one axis. */
static void mark_covered(const struct design_space *space, size_t axis, size_t axis_in_stat,
                         const struct stat_value *value, bool *is_covered)
{
    for (size_t part = 0; part < value->position_count; part++) {
        struct stat_position position = stat_position(value, part);
        if (position.axis != axis_in_stat)
            continue;
        for (size_t i = 0; i < space->count; i++) {
            int32_t at = fvar_coordinate(&space->fvar, i, axis);
            is_covered[i] |= at == position.value ||
                             (value->format == STAT_RANGE && at >= value->min && at <= value->max);
        }
        return;
    }
}

static void check_stat_values_of(struct inspection *in, const struct stat_table *stat, size_t axis)
{
    const struct design_space *space = inspection_design_space(in);
    struct fvar_axis described = fvar_axis(&space->fvar, axis);
    size_t axis_in_stat = find_stat_axis(stat, described.tag), count = 0, first = 0;
    bool is_covered[MOST_NAMED_INSTANCES] = {0}, any_varies = false;
    if (axis_in_stat == stat->axis_count)
        return;
    for (size_t i = 0; i < stat->value_count; i++) {
        struct stat_value value = stat_value(stat, i);
        if (value.position_count <= MOST_COMPARED_AXES)
            mark_covered(space, axis, axis_in_stat, &value, is_covered);
    }
    for (size_t i = space->count; i-- > 0;) {
        any_varies |= fvar_coordinate(&space->fvar, i, axis) != described.default_value;
        count += !is_covered[i];
        first = is_covered[i] ? first : i;
    }
    /* An axis on which no instance moves adds no word to any name. */
    if (!count || !any_varies)
        return;
    struct buffer others = {0};
    if (count > 1)
        buffer_printf(&others, ", nor for %zu more", count - 1);
    finding_add(in->findings, "STAT has no value for the instance '%s' at %s %s%s",
                space->instances[first].name, tag_text(described.tag).text,
                findings_fixed(in->findings, fvar_coordinate(&space->fvar, first, axis)),
                findings_keep(in->findings, &others));
}

static void check_stat_values(struct inspection *in)
{
    struct stat_table stat;
    if (!read_stat(in, &stat))
        return;
    for (size_t axis = 0; axis < inspection_design_space(in)->fvar.axis_count; axis++)
        check_stat_values_of(in, &stat, axis);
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
    {"stat-missing",
     {LEVEL_WARNING, LEVEL_NOTE, LEVEL_ERROR},
     FIX_NEVER,
     .check = check_stat_present,
     .tables = TABLES(TAG_FVAR, TAG_STAT),
     .summary = "A variable font has a STAT table",
     .explanation = "Windows and Office build the names in their font menus from it."},
    {"stat-axis", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_stat_axes,
     .tables = TABLES(TAG_FVAR, TAG_STAT), .summary = "STAT lists every axis of fvar",
     .explanation = "An application cannot name or order styles along an axis that STAT lacks."},
    {"stat-value", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_stat_values,
     .tables = TABLES(TAG_FVAR, TAG_STAT), .summary = "STAT has a value for each named instance",
     .explanation = "Windows and Office name an instance by STAT's words for its position on each "
                    "axis. Without one, it gets a wrong name or none."},
    {0},
};
