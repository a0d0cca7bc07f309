/* fvar, and the tables that count on its axes. */
#include "lint/browsers/demands.h"

#include "tables/cff.h"
#include "tables/fvar.h"

enum {
    NEEDS_NO_AXES = -1,
    NEEDS_ANY_AXES = -2
};

/* Each of these gives the number of axes that a table is made for, or one of the two above. */

static int32_t axes_of_store(struct span table, uint64_t offset)
{
    struct reader store = reader_at(table, offset + 2);
    struct reader regions = reader_at(table, offset + read_u32(&store));
    int32_t count = read_u16(&regions);
    return offset && !store.failed && read_u16(&regions) ? count : NEEDS_NO_AXES;
}

static uint32_t number_at(struct span table, size_t offset, size_t size)
{
    struct reader reader = reader_at(table, offset);
    return size == WIRE_SIZE_U16 ? read_u16(&reader) : read_u32(&reader);
}

static unsigned minor_version(struct span table)
{
    return number_at(table, 2, WIRE_SIZE_U16);
}

static int32_t axes_of_gdef(struct span table)
{
    return axes_of_store(table, minor_version(table) < 3 ? 0 : number_at(table, 14, WIRE_SIZE_U32));
}

static int32_t axes_of_features(struct span table)
{
    return minor_version(table) && number_at(table, 10, WIRE_SIZE_U32) ? NEEDS_ANY_AXES
                                                                       : NEEDS_NO_AXES;
}

static int32_t axes_of_cff2(struct span table)
{
    int32_t offset;
    /* The store follows its own length. */
    return cff_integer(cff2_top_dict(table), CFF_VARIATION_STORE, &offset)
               ? axes_of_store(table, (uint64_t)(uint32_t)offset + WIRE_SIZE_U16)
               : NEEDS_NO_AXES;
}

static int32_t axes_of_gvar(struct span table)
{
    return (int32_t)number_at(table, 4, WIRE_SIZE_U16);
}

static int32_t axes_of_avar(struct span table)
{
    return (int32_t)number_at(table, 6, WIRE_SIZE_U16);
}

static int32_t axes_of_cvar(struct span table)
{
    return table.size ? NEEDS_ANY_AXES : NEEDS_NO_AXES;
}

static int32_t axes_of_advances(struct span table)
{
    return axes_of_store(table, number_at(table, 4, WIRE_SIZE_U32));
}

static int32_t axes_of_mvar(struct span table)
{
    bool has_values = number_at(table, 8, WIRE_SIZE_U16) > 0;
    return axes_of_store(table, has_values ? number_at(table, 10, WIRE_SIZE_U16) : 0);
}

/* Those that cost the whole font come first. */
static const struct dependent {
    uint32_t tag;
    enum sanction sanction;
    int32_t (*axes)(struct span table);
} dependents[] = {
    {TAG_CFF2, REJECT_FONT, axes_of_cff2},       {TAG_GDEF, REJECT_FONT, axes_of_gdef},
    {TAG_GPOS, REJECT_FONT, axes_of_features},   {TAG_GSUB, REJECT_FONT, axes_of_features},
    {TAG_GVAR, DISCARD_TABLE, axes_of_gvar},     {TAG_AVAR, DISCARD_TABLE, axes_of_avar},
    {TAG_CVAR, DISCARD_TABLE, axes_of_cvar},     {TAG_HVAR, DISCARD_TABLE, axes_of_advances},
    {TAG_VVAR, DISCARD_TABLE, axes_of_advances}, {TAG_MVAR, DISCARD_TABLE, axes_of_mvar},
};

static bool misfits(struct hearing *hearing, const struct dependent *dependent, size_t axis_count)
{
    struct span table;
    int32_t needed =
        hearing_read(hearing, dependent->tag, &table) ? dependent->axes(table) : NEEDS_NO_AXES;
    return needed != NEEDS_NO_AXES &&
           (!axis_count || (needed != NEEDS_ANY_AXES && (size_t)needed != axis_count));
}

static bool demand_fvar(struct hearing *hearing, struct fvar *fvar)
{
    const struct array *arrays = fvar_table.header->arrays;
    const uint8_t *start = hearing->bytes.data;
    if (!fvar_parse(hearing->bytes, fvar))
        return discard(hearing, GROUND_UNREADABLE, "it ends before its records do");
    if (load_u16(start) != 1)
        return discard(hearing, GROUND_CONTENTS, "its major version is %u, not 1", load_u16(start));
    if (!fvar->axis_count)
        return discard(hearing, GROUND_CONTENTS, "it has no axes");
    if (fvar->axes.data < start + record_type_size(fvar_table.header))
        return discard(hearing, GROUND_CONTENTS, "its axes begin inside its header");
    for (size_t i = 0; i < fvar->axis_count; i++) {
        struct fvar_axis axis = fvar_axis(fvar, i);
        if (!tag_is_printable(axis.tag))
            return discard(hearing, GROUND_CONTENTS, "the tag of axis %zu is not ASCII text", i);
        if (axis.default_value < axis.min || axis.default_value > axis.max)
            return discard(hearing, GROUND_AXIS_DEFAULT, "the default of the %s axis is outside it",
                           tag_text(axis.tag).text);
    }
    size_t size = record_type_size(arrays[FVAR_AXES].types);
    if (fvar->axes.stride != size)
        return discard(hearing, GROUND_LAYOUT, "axisSize is %zu, not %zu", fvar->axes.stride, size);
    size = record_type_size(arrays[FVAR_INSTANCES].types) + fvar->axis_count * WIRE_SIZE_FIXED;
    return fvar->instances.stride == size || fvar->instances.stride == size + WIRE_SIZE_U16 ||
           discard(hearing, GROUND_LAYOUT, "instanceSize is %zu, not %zu or %zu",
                   fvar->instances.stride, size, size + WIRE_SIZE_U16);
}

bool demand_axes(struct hearing *hearing)
{
    const struct dependent *dependent = dependents, *end = dependents + COUNT_OF(dependents);
    struct fvar fvar = {0};
    bool has_fvar = face_has_table(hearing->face, TAG_FVAR), passes = true;
    if (has_fvar && !(hearing_read(hearing, TAG_FVAR, &hearing->bytes) && hearing->bytes.size))
        return true;
    if (has_fvar && !demand_fvar(hearing, &fvar)) {
        for (; dependent->sanction == REJECT_FONT; dependent++)
            if (misfits(hearing, dependent, 0))
                latest_objection(hearing)->sanction = REJECT_FONT;
        return false;
    }
    for (; dependent < end; dependent++) {
        if (!misfits(hearing, dependent, fvar.axis_count))
            continue;
        hearing->tag = dependent->tag;
        passes = discard(hearing, GROUND_MISFIT, "%s",
                         has_fvar ? "it is made for another number of axes than fvar has"
                                  : "it has variations, and there is no fvar table");
        latest_objection(hearing)->sanction = dependent->sanction;
    }
    return passes;
}
