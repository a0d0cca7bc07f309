/* https://learn.microsoft.com/typography/opentype/spec/stat */
#include "tables/stat.h"

#include "tables/name.h"
#include "tables/registry.h"

enum {
    VERSION_1 = 0x00010000,
    MINOR_WITH_FALLBACK = 1,
    MINOR_WITH_COMBINATIONS = STAT_VERSION_WITH_COMBINATIONS - VERSION_1
};

static const struct named_bit value_flags[] = {
    {0, "OLDER_SIBLING_FONT_ATTRIBUTE"},
    {1, "ELIDABLE_AXIS_VALUE_NAME", "elidable"},
    {0},
};

#define HEADER(ROW)                                                                                \
    ROW(0, FIXED, version, "Version of the table's layout", .ttx_name = "Version",                 \
        .notation = NOTATION_VERSION, .usual = VERSION_1 + MINOR_WITH_FALLBACK,                    \
        .valid = {VERSION_1, STAT_VERSION_WITH_COMBINATIONS})                                      \
    ROW(4, U16, designAxisSize, "Size of an axis", .ttx_name = "DesignAxisRecordSize",             \
        .computed = true, .usual = 8)                                                              \
    ROW(6, U16, designAxisCount, "How many axes there are", .computed = true)                      \
    ROW(8, U32, designAxesOffset, "Where the axes begin", .computed = true)                        \
    ROW(12, U16, axisValueCount, "How many values there are", .computed = true)                    \
    ROW(14, U32, offsetToAxisValueOffsets, "Where the values' offsets begin", .computed = true)    \
    ROW(18, U16, elidedFallbackNameID, "Name of the style whose every word is elidable",           \
        .ttx_name = "ElidedFallbackNameID", .since = MINOR_WITH_FALLBACK, .is_name_id = true,      \
        .is_optional = true, .usual = NO_NAME_ID)

#define AXIS(ROW)                                                                                  \
    ROW(0, U32, axisTag, "The axis's four characters, such as wght", .ttx_name = "AxisTag",        \
        .notation = NOTATION_TAG)                                                                  \
    ROW(4, U16, axisNameID, "Name of the axis", .ttx_name = "AxisNameID", .is_name_id = true)      \
    ROW(6, U16, axisOrdering, "Place of the axis's word in a style's name, from 0",                \
        .ttx_name = "AxisOrdering")

#define FORMAT(ROW)                                                                                \
    ROW(0, U16, format, "1 a position, 2 a range, 3 a linked position, 4 several positions",       \
        .ttx_name = "Format")
#define AXIS_INDEX(ROW, at)                                                                        \
    ROW(at, U16, axisIndex, "Which of STAT's axes, from 0", .ttx_name = "AxisIndex")
#define FLAGS_AND_NAME(ROW)                                                                        \
    ROW(4, U16, flags, "2 leaves the word out of longer names, as with Regular",                   \
        .ttx_name = "Flags", .bits = value_flags, .is_optional = true)                             \
    ROW(6, U16, valueNameID, "The word, such as Bold", .ttx_name = "ValueNameID",                  \
        .is_name_id = true)
#define PLACE(ROW, at, id, ttx, summary)                                                           \
    ROW(at, FIXED, id, summary, .ttx_name = (ttx), .notation = NOTATION_FIXED)

#define POINT(ROW)                                                                                 \
    FORMAT(ROW)                                                                                    \
    AXIS_INDEX(ROW, 2)                                                                             \
    FLAGS_AND_NAME(ROW)                                                                            \
    PLACE(ROW, 8, value, "Value", "Position on the axis")
#define RANGE(ROW)                                                                                 \
    FORMAT(ROW)                                                                                    \
    AXIS_INDEX(ROW, 2)                                                                             \
    FLAGS_AND_NAME(ROW)                                                                            \
    PLACE(ROW, 8, nominalValue, "NominalValue", "Position that the word stands for")               \
    PLACE(ROW, 12, rangeMinValue, "RangeMinValue", "Lowest position that has the word")            \
    PLACE(ROW, 16, rangeMaxValue, "RangeMaxValue", "Highest position that has the word")
#define LINKED(ROW)                                                                                \
    POINT(ROW)                                                                                     \
    PLACE(ROW, 12, linkedValue, "LinkedValue", "Where the Bold or Italic button leads")
#define COMBINATION(ROW)                                                                           \
    FORMAT(ROW)                                                                                    \
    ROW(2, U16, axisCount, "How many positions follow", .computed = true)                          \
    FLAGS_AND_NAME(ROW)
#define POSITION(ROW)                                                                              \
    AXIS_INDEX(ROW, 0)                                                                             \
    PLACE(ROW, 2, value, "Value", "Position on the axis")

RECORD_ROWS(HEADER, 20);
RECORD_ROWS(AXIS, 8);
RECORD_ROWS(FORMAT, 2);
RECORD_ROWS(POINT, 12);
RECORD_ROWS(RANGE, 20);
RECORD_ROWS(LINKED, 16);
RECORD_ROWS(COMBINATION, 8);
RECORD_ROWS(POSITION, 6);

static const struct record_type axis_type[] = {{LIST_OF(AXIS_rows), FORM_VALUE_ELEMENTS}};
static const struct record_type position_type[] = {{LIST_OF(POSITION_rows), FORM_VALUE_ELEMENTS}};
static const struct array positions[] = {{"positions", "position", "AxisValueRecord", NULL,
                                          LIST_OF(position_type), .count = &COMBINATION_rows[1],
                                          .is_indexed = true}};
static const struct record_type value_types[] = {
    {LIST_OF(FORMAT_rows), FORM_VALUE_ELEMENTS},
    [STAT_POINT] = {LIST_OF(POINT_rows), FORM_VALUE_ELEMENTS},
    [STAT_RANGE] = {LIST_OF(RANGE_rows), FORM_VALUE_ELEMENTS},
    [STAT_LINKED] = {LIST_OF(LINKED_rows), FORM_VALUE_ELEMENTS},
    [STAT_COMBINATION] = {LIST_OF(COMBINATION_rows), FORM_VALUE_ELEMENTS, LIST_OF(positions)},
};
static const struct array arrays[] = {
    [STAT_AXES] = {"axes", "axis", "Axis", "DesignAxisRecord", LIST_OF(axis_type),
                   .stride = &HEADER_rows[1], .count = &HEADER_rows[2], .offset = &HEADER_rows[3],
                   .is_indexed = true},
    [STAT_VALUES] = {"values", "value", "AxisValue", "AxisValueArray", LIST_OF(value_types),
                     .count = &HEADER_rows[4], .offset = &HEADER_rows[5], .is_indirect = true,
                     .is_indexed = true},
};
static const struct record_type header = {LIST_OF(HEADER_rows), FORM_VALUE_ELEMENTS,
                                          LIST_OF(arrays)};

static bool has_combination(struct record_list values)
{
    for (size_t i = 0; i < values.count; i++)
        if (values.items[i].values[VALUE_FORMAT] == STAT_COMBINATION)
            return true;
    return false;
}

/* Raises the version to one that holds what is new. Open Sans has combinations in version 1.1. */
static void complete(struct record *stat, const struct record *old)
{
    int64_t *version = &stat->values[0], *fallback = &stat->values[STAT_FALLBACK];
    int64_t minor = (uint16_t)*version, least = *fallback == NO_NAME_ID ? 0 : MINOR_WITH_FALLBACK;
    if (has_combination(stat->lists[STAT_VALUES]) &&
        !(has_combination(old->lists[STAT_VALUES]) && *version == old->values[0]))
        least = MINOR_WITH_COMBINATIONS;
    if (minor < least)
        *version += least - minor;
    if (*fallback == NO_NAME_ID && (uint16_t)*version >= MINOR_WITH_FALLBACK)
        *fallback = NAME_ID_SUBFAMILY;
}

const struct table stat_table = {TAG_STAT, "STAT", "STAT", .header = &header, .complete = complete};

bool stat_parse(struct span bytes, struct stat_table *stat)
{
    struct record checked;
    struct reader reader = reader_at(bytes, 0);
    *stat = (struct stat_table){.fallback_name_id = NO_NAME_ID};
    if (records_read(&stat_table, bytes, NULL, &checked) != RECORDS_SOUND)
        return false;
    array_read(&arrays[STAT_AXES], bytes.data, &reader, &stat->axes);
    array_read(&arrays[STAT_VALUES], bytes.data, &reader, &stat->values);
    stat->axis_count = stat->axes.count;
    stat->value_count = stat->values.count;
    stat->fallback_name_id = (uint16_t)checked.values[STAT_FALLBACK];
    return true;
}

struct stat_axis stat_axis(const struct stat_table *stat, size_t index)
{
    const uint8_t *at = array_record(stat->axes, index);
    return (struct stat_axis){(uint32_t)field_load(&AXIS_rows[AXIS_TAG], at),
                              (uint16_t)field_load(&AXIS_rows[STAT_AXIS_NAME], at),
                              (uint16_t)field_load(&AXIS_rows[STAT_AXIS_ORDERING], at)};
}

struct stat_value stat_value(const struct stat_table *stat, size_t index)
{
    size_t distance = load_u16(array_record(stat->values, index));
    const uint8_t *at = stat->values.data + distance;
    struct stat_value value = {distance ? load_u16(at) : 0, .name_id = NO_NAME_ID, .record = at};
    if (value.format < STAT_POINT || value.format > STAT_COMBINATION)
        return value;
    value.flags = (uint16_t)field_load(&POINT_rows[VALUE_FLAGS], at);
    value.name_id = (uint16_t)field_load(&POINT_rows[VALUE_NAME], at);
    value.position_count =
        value.format == STAT_COMBINATION ? (size_t)field_load(positions->count, at) : 1;
    if (value.position_count)
        value.min = value.max = stat_position(&value, 0).value;
    if (value.format == STAT_RANGE) {
        value.min = (int32_t)field_load(&RANGE_rows[VALUE_MIN], at);
        value.max = (int32_t)field_load(&RANGE_rows[VALUE_MAX], at);
    }
    if (value.format == STAT_LINKED)
        value.linked = (int32_t)field_load(&LINKED_rows[VALUE_LINKED], at);
    return value;
}

struct stat_position stat_position(const struct stat_value *value, size_t index)
{
    const uint8_t *at = value->record;
    if (value->format != STAT_COMBINATION)
        return (struct stat_position){(size_t)field_load(&POINT_rows[VALUE_AXIS], at),
                                      (int32_t)field_load(&POINT_rows[VALUE_POSITION], at)};
    at +=
        record_type_size(&value_types[STAT_COMBINATION]) + index * record_type_size(position_type);
    return (struct stat_position){(size_t)field_load(&POSITION_rows[POSITION_AXIS], at),
                                  (int32_t)field_load(&POSITION_rows[POSITION_VALUE], at)};
}
