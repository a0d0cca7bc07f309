/* The name ids that other tables refer to. */
#ifndef OTMETA_TABLES_NAME_REFERENCES_H
#define OTMETA_TABLES_NAME_REFERENCES_H

#include "base/buffer.h"
#include "base/tags.h"

enum name_use_kind {
    USE_AXIS,                /* `tag` is the axis */
    USE_INSTANCE,            /* `index` is the instance */
    USE_INSTANCE_POSTSCRIPT, /* the same */
    USE_STAT_AXIS,           /* `tag` is the axis */
    USE_STAT_VALUE,          /* `tag` is its first axis, or 0 */
    USE_STAT_FALLBACK,
    USE_STYLISTIC_SET, /* in these three, `tag` is the feature */
    USE_CHARACTER_VARIANT,
    USE_OPTICAL_SIZE,
    USE_PALETTE,
    USE_PALETTE_ENTRY,
    USE_APPLE_FEATURE,
    USE_GRAPHITE_FEATURE,
    USE_TRACKING
};

struct name_use {
    uint16_t id;
    enum name_use_kind kind;
    uint32_t table;
    uint32_t tag;
    size_t index; /* among the table's axes, instances, values, palettes or the like */
};

/* The tables that may refer to a name, ended by 0. */
extern const uint32_t name_referring_tables[];

/* Appends a `struct name_use` for each reference in the table. False where it is damaged, and so
 * may hold more. */
bool name_references_read(uint32_t tag, struct span bytes, struct buffer *uses);
/* `instance 3`, `stylistic set ss01` */
void name_use_format(const struct name_use *use, struct buffer *out);

/* A zeroed set is empty. */
struct name_ids {
    uint8_t bits[(UINT16_MAX + 1) / 8];
};

static inline void name_ids_add(struct name_ids *ids, unsigned id)
{
    ids->bits[id / 8] |= (uint8_t)(1U << id % 8);
}

static inline bool name_ids_have(const struct name_ids *ids, unsigned id)
{
    return ids->bits[id / 8] >> id % 8 & 1;
}

#endif
