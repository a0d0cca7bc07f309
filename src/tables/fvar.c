/* The font variations table: a header, the axes, and the named instances.
 * https://learn.microsoft.com/typography/opentype/spec/fvar */
#include "tables/fvar.h"

#define HEADER_ROWS(ROW)                                                                           \
    ROW(0, FIXED, version, "Version of the table's layout")                                        \
    ROW(4, U16, axesArrayOffset, "Where the axes begin")                                           \
    ROW(6, U16, reserved, "Always 2")                                                              \
    ROW(8, U16, axisCount, "How many axes there are")                                              \
    ROW(10, U16, axisSize, "Size of an axis")                                                      \
    ROW(12, U16, instanceCount, "How many instances follow the axes")                              \
    ROW(14, U16, instanceSize, "Size of an instance")

#define AXIS_ROWS(ROW)                                                                             \
    ROW(0, U32, axisTag, "The axis's four characters, such as wght")                               \
    ROW(4, FIXED, minValue, "Lowest position on the axis")                                         \
    ROW(8, FIXED, defaultValue, "Position of the default design")                                  \
    ROW(12, FIXED, maxValue, "Highest position on the axis")                                       \
    ROW(16, U16, flags, "1 asks applications to hide the axis")                                    \
    ROW(18, U16, axisNameID, "Name of the axis")

/* A Fixed for each axis follows these, and then, if there is room, a PostScript name's id. */
#define INSTANCE_ROWS(ROW)                                                                         \
    ROW(0, U16, subfamilyNameID, "Name of the style, such as Bold")                                \
    ROW(2, U16, flags, "Reserved, 0")

enum {
    HEADER_SIZE = 16,
    AXIS_SIZE = 20,
    INSTANCE_SIZE = 4
};
ASSERT_SIZE(HEADER_ROWS, HEADER_SIZE);
ASSERT_SIZE(AXIS_ROWS, AXIS_SIZE);
ASSERT_SIZE(INSTANCE_ROWS, INSTANCE_SIZE);

#define HEADER_INDEX(at, wire, id, ...) HEADER_##id,
#define AXIS_INDEX(at, wire, id, ...) AXIS_##id,
enum {
    HEADER_ROWS(HEADER_INDEX)
};
enum {
    AXIS_ROWS(AXIS_INDEX)
};

static const struct field header[] = {HEADER_ROWS(AS_FIELD)};
static const struct field axis_fields[] = {AXIS_ROWS(AS_FIELD)};
static const struct field instance_fields[] = {INSTANCE_ROWS(AS_FIELD)};
static const struct array axes = {&header[HEADER_axisCount], &header[HEADER_axisSize], axis_fields,
                                  COUNT_OF(axis_fields)};
static const struct array instances = {&header[HEADER_instanceCount], &header[HEADER_instanceSize],
                                       instance_fields, COUNT_OF(instance_fields)};

static size_t coordinates_end(size_t axis_count)
{
    return INSTANCE_SIZE + axis_count * WIRE_SIZE_FIXED;
}

bool fvar_parse(struct span bytes, struct fvar *fvar)
{
    struct fvar found = {0};
    *fvar = found;
    if (bytes.size < HEADER_SIZE)
        return false;
    struct reader arrays =
        reader_at(bytes, (uint64_t)field_load(&header[HEADER_axesArrayOffset], bytes.data));
    if (!array_read(&axes, &arrays, &found.axes) ||
        !array_read(&instances, &arrays, &found.instances) ||
        (found.instances.count && found.instances.stride < coordinates_end(found.axes.count)))
        return false;
    *fvar = (struct fvar){found.axes.count, found.instances.count, found.axes, found.instances};
    return true;
}

struct fvar_axis fvar_axis(const struct fvar *fvar, size_t index)
{
    const uint8_t *at = array_record(fvar->axes, index);
    return (struct fvar_axis){(uint32_t)field_load(&axis_fields[AXIS_axisTag], at),
                              (int32_t)field_load(&axis_fields[AXIS_minValue], at),
                              (int32_t)field_load(&axis_fields[AXIS_defaultValue], at),
                              (int32_t)field_load(&axis_fields[AXIS_maxValue], at),
                              (uint16_t)field_load(&axis_fields[AXIS_axisNameID], at),
                              field_load(&axis_fields[AXIS_flags], at) & 1};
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
