/* The font variations table: a header, the axes, and the named instances.
 * https://learn.microsoft.com/typography/opentype/spec/fvar */
#include "tables/fvar.h"

#include "tables/registry.h"

static const struct named_bit axis_flags[] = {{0, "HIDDEN_AXIS"}, {0}};
static const struct named_bit no_flags[] = {{0}};

#define HEADER(ROW)                                                                                \
    ROW(0, FIXED, version, "Always 1.0", .computed = true, .usual = 0x00010000)                    \
    ROW(4, U16, axesArrayOffset, "Where the axes begin", .computed = true)                         \
    ROW(6, U16, reserved, "Always 2", .computed = true, .usual = 2)                                \
    ROW(8, U16, axisCount, "How many axes there are", .computed = true)                            \
    ROW(10, U16, axisSize, "Size of an axis", .computed = true)                                    \
    ROW(12, U16, instanceCount, "How many instances follow the axes", .computed = true)            \
    ROW(14, U16, instanceSize, "Size of an instance", .computed = true)

#define AXIS(ROW)                                                                                  \
    ROW(0, U32, axisTag, "The axis's four characters, such as wght", .ttx_name = "AxisTag",        \
        .notation = NOTATION_TAG, .structural = true)                                              \
    ROW(4, FIXED, minValue, "Lowest position on the axis", .ttx_name = "MinValue",                 \
        .notation = NOTATION_FIXED, .structural = true)                                            \
    ROW(8, FIXED, defaultValue, "Position of the default design", .ttx_name = "DefaultValue",      \
        .notation = NOTATION_FIXED, .structural = true)                                            \
    ROW(12, FIXED, maxValue, "Highest position on the axis", .ttx_name = "MaxValue",               \
        .notation = NOTATION_FIXED, .structural = true)                                            \
    ROW(16, U16, flags, "Whether applications should hide the axis", .ttx_name = "Flags",          \
        .notation = NOTATION_HEX, .bits = axis_flags, .is_optional = true)                         \
    ROW(18, U16, axisNameID, "Name of the axis", .ttx_name = "AxisNameID", .is_name_id = true)

#define INSTANCE(ROW)                                                                              \
    ROW(0, U16, subfamilyNameID, "Name of the style, such as Bold", .is_name_id = true)            \
    ROW(2, U16, flags, "Reserved, 0", .notation = NOTATION_HEX, .bits = no_flags,                  \
        .is_optional = true)

RECORD_ROWS(HEADER, 16);
RECORD_ROWS(AXIS, 20);
ASSERT_SIZE(INSTANCE, 4);

static const struct field instance_rows[] = {
    INSTANCE(AS_FIELD) /* and after the coordinates: */
    {"postscriptNameID", .type = WIRE_U16, .summary = "PostScript name of the instance",
     .is_name_id = true, .is_optional = true, .is_trailing = true, .usual = NO_NAME_ID},
};
static const struct field coordinate_rows[] = {
    {"axis", .type = WIRE_U32, .summary = "Tag of an axis", .notation = NOTATION_TAG,
     .is_implied = true},
    {"value", .type = WIRE_FIXED, .summary = "Position on that axis", .notation = NOTATION_FIXED},
};

static const uint8_t axis_order[] = {AXIS_TAG,     AXIS_FLAGS, AXIS_MIN,
                                     AXIS_DEFAULT, AXIS_MAX,   AXIS_NAME};
static const uint8_t instance_order[] = {INSTANCE_FLAGS, INSTANCE_POSTSCRIPT, INSTANCE_NAME};

static const struct array arrays[2];
static const struct record_type axis_type[] = {
    {LIST_OF(AXIS_rows), FORM_TEXT_ELEMENTS, .ttx_order = axis_order}};
static const struct record_type coordinate_type[] = {{LIST_OF(coordinate_rows), FORM_ATTRIBUTES}};
static const struct array coordinates[] = {{"coordinates", "coordinate", "coord", NULL,
                                            LIST_OF(coordinate_type),
                                            .parallel = &arrays[FVAR_AXES]}};
static const struct record_type instance_type[] = {
    {LIST_OF(instance_rows), FORM_ATTRIBUTES, LIST_OF(coordinates), .ttx_order = instance_order}};
static const struct array arrays[2] = {
    [FVAR_AXES] = {"axes", "axis", "Axis", NULL, LIST_OF(axis_type), .offset = &HEADER_rows[1],
                   .count = &HEADER_rows[3], .stride = &HEADER_rows[4], .is_structural = true},
    [FVAR_INSTANCES] = {"instances", "instance", "NamedInstance", NULL, LIST_OF(instance_type),
                        .count = &HEADER_rows[5], .stride = &HEADER_rows[6]},
};
static const struct record_type header = {LIST_OF(HEADER_rows), FORM_UNWRITTEN, LIST_OF(arrays)};
const struct table fvar_table = {TAG_FVAR, "fvar", "fvar", .header = &header};

static size_t coordinates_end(size_t axis_count)
{
    return record_type_size(instance_type) + axis_count * WIRE_SIZE_FIXED;
}

bool fvar_parse(struct span bytes, struct fvar *fvar)
{
    struct fvar found = {0};
    struct reader reader = reader_at(bytes, record_type_size(&header));
    *fvar = found;
    if (reader.failed || !array_read(&arrays[FVAR_AXES], bytes.data, &reader, &found.axes) ||
        !array_read(&arrays[FVAR_INSTANCES], bytes.data, &reader, &found.instances) ||
        (found.instances.count && found.instances.stride < coordinates_end(found.axes.count)))
        return false;
    *fvar = (struct fvar){found.axes.count, found.instances.count, found.axes, found.instances};
    return true;
}

struct fvar_axis fvar_axis(const struct fvar *fvar, size_t index)
{
    const uint8_t *at = array_record(fvar->axes, index);
    return (struct fvar_axis){(uint32_t)field_load(&AXIS_rows[AXIS_TAG], at),
                              (int32_t)field_load(&AXIS_rows[AXIS_MIN], at),
                              (int32_t)field_load(&AXIS_rows[AXIS_DEFAULT], at),
                              (int32_t)field_load(&AXIS_rows[AXIS_MAX], at),
                              (uint16_t)field_load(&AXIS_rows[AXIS_NAME], at),
                              field_load(&AXIS_rows[AXIS_FLAGS], at) & 1};
}

bool fvar_find_axis(const struct fvar *fvar, uint32_t tag, struct fvar_axis *axis)
{
    for (size_t i = 0; i < fvar->axis_count; i++) {
        *axis = fvar_axis(fvar, i);
        if (axis->tag == tag)
            return true;
    }
    return false;
}

int32_t fvar_coordinate(const struct fvar *fvar, size_t instance, size_t axis)
{
    return (int32_t)load_u32(array_record(fvar->instances, instance) + coordinates_end(axis));
}

struct fvar_instance fvar_instance(const struct fvar *fvar, size_t index)
{
    const uint8_t *at = array_record(fvar->instances, index);
    struct fvar_instance instance = {load_u16(at), NO_NAME_ID, true};
    size_t end = coordinates_end(fvar->axis_count);
    /* Some compilers write 0 for an instance without a PostScript name. */
    if (fvar->instances.stride >= end + 2 && load_u16(at + end))
        instance.postscript_name_id = load_u16(at + end);
    for (size_t axis = 0; axis < fvar->axis_count; axis++)
        if (fvar_coordinate(fvar, index, axis) != fvar_axis(fvar, axis).default_value)
            instance.is_default = false;
    return instance;
}
