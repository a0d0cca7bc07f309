#include "tables/fvar.h"

enum {
    AXIS_SIZE = 20,
    INSTANCE_HEADER_SIZE = 4,
    COORDINATE_SIZE = 4
};

static size_t coordinates_end(size_t axis_count)
{
    return INSTANCE_HEADER_SIZE + axis_count * COORDINATE_SIZE;
}

bool fvar_parse(struct span bytes, struct fvar *fvar)
{
    struct fvar found = {0};
    *fvar = found;
    struct reader header = reader_at(bytes, 4);
    struct reader arrays = reader_at(bytes, read_u16(&header));
    read_u16(&header);
    found.axis_count = read_u16(&header);
    found.axis_size = read_u16(&header);
    found.instance_count = read_u16(&header);
    found.instance_size = read_u16(&header);
    found.axes = read_span(&arrays, found.axis_count * found.axis_size).data;
    found.instances = read_span(&arrays, found.instance_count * found.instance_size).data;
    if (header.failed || arrays.failed || (found.axis_count && found.axis_size < AXIS_SIZE) ||
        (found.instance_count && found.instance_size < coordinates_end(found.axis_count)))
        return false;
    *fvar = found;
    return true;
}

struct fvar_axis fvar_axis(const struct fvar *fvar, size_t index)
{
    const uint8_t *at = fvar->axes + index * fvar->axis_size;
    return (struct fvar_axis){load_u32(at), (int32_t)load_u32(at + 4), (int32_t)load_u32(at + 8),
                              (int32_t)load_u32(at + 12), load_u16(at + 18)};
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
    return (int32_t)load_u32(fvar->instances + instance * fvar->instance_size +
                             coordinates_end(axis));
}

struct fvar_instance fvar_instance(const struct fvar *fvar, size_t index)
{
    const uint8_t *at = fvar->instances + index * fvar->instance_size;
    struct fvar_instance instance = {load_u16(at), NO_NAME_ID, true};
    size_t end = coordinates_end(fvar->axis_count);
    if (fvar->instance_size >= end + 2)
        instance.postscript_name_id = load_u16(at + end);
    for (size_t axis = 0; axis < fvar->axis_count; axis++)
        if (fvar_coordinate(fvar, index, axis) != fvar_axis(fvar, axis).default_value)
            instance.is_default = false;
    return instance;
}

static bool visit_id_at(struct span bytes, uint64_t offset, void (*visit)(uint16_t, void *),
                        void *context)
{
    if (!span_holds(bytes, offset, 2))
        return false;
    visit(load_u16(bytes.data + offset), context);
    return true;
}

bool stat_visit_name_ids(struct span bytes, void (*visit)(uint16_t id, void *context),
                         void *context)
{
    enum {
        AXIS_NAME_AT = 4,
        VALUE_NAME_AT = 6 /* in all four formats */
    };
    struct reader header = reader_at(bytes, 2);
    unsigned minor_version = read_u16(&header);
    uint64_t axis_size = read_u16(&header);
    unsigned axis_count = read_u16(&header);
    uint64_t axes = read_u32(&header);
    unsigned value_count = read_u16(&header);
    uint64_t values = read_u32(&header);
    bool whole = !header.failed;
    for (unsigned i = 0; whole && i < axis_count; i++)
        whole = visit_id_at(bytes, axes + i * axis_size + AXIS_NAME_AT, visit, context);
    struct reader offsets = reader_at(bytes, values);
    for (unsigned i = 0; whole && i < value_count; i++) {
        uint64_t value = values + read_u16(&offsets);
        whole = !offsets.failed && visit_id_at(bytes, value + VALUE_NAME_AT, visit, context);
    }
    return whole && (minor_version == 0 || visit_id_at(bytes, header.position, visit, context));
}
