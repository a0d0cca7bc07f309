/* https://learn.microsoft.com/typography/opentype/spec/stat */
#include "tables/stat.h"

enum {
    AXIS_SIZE = 8,
    POSITION_SIZE = 6
};

static bool value_fits(struct span values, size_t offset)
{
    static const uint8_t sizes[] = {2, 12, 20, 16, 8};
    struct reader value = reader_at(values, offset);
    unsigned format = read_u16(&value);
    size_t size = sizes[format < COUNT_OF(sizes) ? format : 0];
    if (format == STAT_COMBINATION)
        size += read_u16(&value) * (size_t)POSITION_SIZE;
    return span_holds(values, offset, size);
}

bool stat_parse(struct span bytes, struct stat_table *stat)
{
    *stat = (struct stat_table){0};
    struct reader header = reader_at(bytes, 2);
    unsigned minor_version = read_u16(&header);
    size_t axis_size = read_u16(&header), axis_count = read_u16(&header);
    size_t axes_at = read_u32(&header), value_count = read_u16(&header);
    size_t values_at = read_u32(&header);
    uint16_t fallback = minor_version ? read_u16(&header) : NO_NAME_ID;
    if (header.failed || (axis_count && axis_size < AXIS_SIZE) ||
        !span_holds(bytes, axes_at, axis_count * axis_size) ||
        !span_holds(bytes, values_at, value_count * 2))
        return false;
    struct span values = span_from(bytes, values_at);
    for (size_t i = 0; i < value_count; i++)
        if (!value_fits(values, load_u16(values.data + 2 * i)))
            return false;
    *stat = (struct stat_table){
        axis_count, value_count, fallback, {bytes.data + axes_at, axis_count, axis_size}, values};
    return true;
}

struct stat_axis stat_axis(const struct stat_table *stat, size_t index)
{
    const uint8_t *at = array_record(stat->axes, index);
    return (struct stat_axis){load_u32(at), load_u16(at + 4), load_u16(at + 6)};
}

struct stat_value stat_value(const struct stat_table *stat, size_t index)
{
    const uint8_t *at = stat->values.data + load_u16(stat->values.data + 2 * index);
    struct stat_value value = {.format = load_u16(at), .name_id = NO_NAME_ID, .record = at};
    if (value.format < STAT_POINT || value.format > STAT_COMBINATION)
        return value;
    value.flags = load_u16(at + 4);
    value.name_id = load_u16(at + 6);
    value.position_count = value.format == STAT_COMBINATION ? load_u16(at + 2) : 1;
    if (value.position_count)
        value.min = value.max = stat_position(&value, 0).value;
    if (value.format == STAT_RANGE) {
        value.min = (int32_t)load_u32(at + 12);
        value.max = (int32_t)load_u32(at + 16);
    }
    if (value.format == STAT_LINKED)
        value.linked = (int32_t)load_u32(at + 12);
    return value;
}

struct stat_position stat_position(const struct stat_value *value, size_t index)
{
    const uint8_t *at = value->record;
    if (value->format != STAT_COMBINATION)
        return (struct stat_position){load_u16(at + 2), (int32_t)load_u32(at + 8)};
    at += 8 + index * POSITION_SIZE;
    return (struct stat_position){load_u16(at), (int32_t)load_u32(at + 2)};
}
