/* The style attributes table: the words for positions on a family's axes, such as Bold for 700. */
#ifndef OTMETA_TABLES_STAT_H
#define OTMETA_TABLES_STAT_H

#include "tables/fvar.h"

/* Places in a `struct record`, as for fvar. */
enum {
    STAT_AXES,
    STAT_VALUES
};
enum {
    STAT_FALLBACK = 6
};
enum {
    STAT_VERSION_WITH_COMBINATIONS = 0x00010002
};
enum {
    STAT_AXIS_NAME = 1,
    STAT_AXIS_ORDERING
};
enum {
    VALUE_FORMAT,
    VALUE_AXIS,
    VALUE_FLAGS,
    VALUE_NAME,
    VALUE_POSITION,
    VALUE_LINKED,
    VALUE_MIN = VALUE_LINKED,
    VALUE_MAX
};

/* Points into the table. A zeroed one has no axes and no values. */
struct stat_table {
    size_t axis_count, value_count;
    uint16_t fallback_name_id; /* for a style whose every word is elidable; NO_NAME_ID in 1.0 */
    struct array_view axes, values;
};

struct stat_axis {
    uint32_t tag;
    uint16_t name_id, ordering;
};

enum stat_format {
    STAT_POINT = 1,
    STAT_RANGE,
    STAT_LINKED,
    STAT_COMBINATION
};

enum {
    STAT_OLDER_SIBLING = 1,
    STAT_ELIDABLE = 2
};

struct stat_value {
    unsigned format; /* an enum stat_format, or a later one, of which nothing else is known */
    uint16_t flags, name_id;
    size_t position_count; /* 1, except in a combination; 0 in an unknown format */
    int32_t min, max;      /* Fixed. Outside a range both are the first position. */
    int32_t linked;        /* Fixed, in STAT_LINKED */
    const uint8_t *record;
};

struct stat_position {
    size_t axis; /* in a faulty font it may be past the last of the axes */
    int32_t value;
};

/* False, leaving `stat` empty, where the table is cut short or past a limit. */
bool stat_parse(struct span bytes, struct stat_table *stat);
struct stat_axis stat_axis(const struct stat_table *stat, size_t index);
struct stat_value stat_value(const struct stat_table *stat, size_t index);
struct stat_position stat_position(const struct stat_value *value, size_t index);

#endif
