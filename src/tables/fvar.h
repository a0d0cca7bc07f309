/* A variable font's axes and named instances. */
#ifndef OTMETA_TABLES_FVAR_H
#define OTMETA_TABLES_FVAR_H

#include "tables/records.h"

/* Places in a `struct record`: of the header's lists, and of the values of each kind of record. */
enum {
    FVAR_AXES,
    FVAR_INSTANCES
};
enum {
    AXIS_TAG,
    AXIS_MIN,
    AXIS_DEFAULT,
    AXIS_MAX,
    AXIS_FLAGS,
    AXIS_NAME
};
enum {
    INSTANCE_NAME,
    INSTANCE_FLAGS,
    INSTANCE_POSTSCRIPT
};
/* An instance's coordinate, or one of the positions of a STAT value. */
enum {
    POSITION_AXIS,
    POSITION_VALUE
};

/* Points into the table. A zeroed one has no axes and no instances. */
struct fvar {
    size_t axis_count, instance_count;
    struct array_view axes, instances;
};

struct fvar_axis {
    uint32_t tag;
    int32_t min, default_value, max; /* Fixed */
    uint16_t name_id;
    bool is_hidden;
};

struct fvar_instance {
    uint16_t subfamily_name_id;
    uint16_t postscript_name_id; /* or NO_NAME_ID */
    bool is_default;             /* at every axis's default */
};

/* False, leaving `fvar` zeroed, where the table is too short for what its header says. */
bool fvar_parse(struct span bytes, struct fvar *fvar);
struct fvar_axis fvar_axis(const struct fvar *fvar, size_t index);
/* False where the font has no such axis. */
bool fvar_find_axis(const struct fvar *fvar, uint32_t tag, struct fvar_axis *axis);
struct fvar_instance fvar_instance(const struct fvar *fvar, size_t index);
/* The instance's position on the axis, as a Fixed. */
int32_t fvar_coordinate(const struct fvar *fvar, size_t instance, size_t axis);

#endif
