/* name, STAT and gasp. */
#include "lint/browsers/demands.h"

#include "tables/name.h"
#include "tables/name_references.h"
#include "tables/stat.h"

enum {
    LONGEST_LANGUAGE_TAG = 200, /* bytes */
    MINOR_WITH_COMBINATIONS = 2
};

/* Walks over the name records that browsers keep. They drop the others in silence. */
struct kept_names {
    struct reader reader;
    size_t left, storage;
    unsigned format;
    struct name_key key;
    size_t size;
};

static struct kept_names kept_names_of(struct span table)
{
    struct kept_names names = {reader_at(table, 0)};
    names.format = read_u16(&names.reader);
    names.left = read_u16(&names.reader);
    names.storage = read_u16(&names.reader);
    return names;
}

static bool has_known_encoding(struct name_key key)
{
    static const unsigned last_of_platform[] = {6, 32, 2, 6, 255};
    return (key.platform < COUNT_OF(last_of_platform) &&
            key.encoding <= last_of_platform[key.platform]) ||
           (key.platform == PLATFORM_WINDOWS && key.encoding == 10);
}

static bool keeps_postscript_name(struct name_key key, struct span text)
{
    if (key.platform == PLATFORM_MAC)
        return text.size <= LONGEST_POSTSCRIPT_NAME;
    if (key.platform != PLATFORM_UNICODE && key.platform != PLATFORM_WINDOWS)
        return true;
    bool is_kept = text.size % 2 == 0 && text.size / 2 <= LONGEST_POSTSCRIPT_NAME;
    for (size_t i = 0; is_kept && i < text.size; i += 2)
        is_kept = text.data[i] == 0;
    return is_kept;
}

static bool next_kept_name(struct kept_names *names)
{
    while (names->left) {
        const uint8_t *at = read_span(&names->reader, NAME_RECORD_SIZE).data;
        if (!at)
            return false;
        names->left--;
        names->key =
            (struct name_key){load_u16(at), load_u16(at + 2), load_u16(at + 4), load_u16(at + 6)};
        names->size = load_u16(at + 8);
        struct reader string = reader_at(names->reader.bytes, names->storage + load_u16(at + 10));
        struct span text = read_span(&string, names->size);
        if (!string.failed && has_known_encoding(names->key) &&
            (names->key.id != NAME_ID_POSTSCRIPT || keeps_postscript_name(names->key, text)))
            return true;
    }
    return false;
}

/* Adds up their lengths in `text_size`. */
static bool demand_language_tags(struct hearing *hearing, struct kept_names *names,
                                 size_t *text_size)
{
    for (size_t left = read_u16(&names->reader); left && !names->reader.failed; left--) {
        size_t size = read_u16(&names->reader), start = names->storage + read_u16(&names->reader);
        *text_size += size;
        if (names->reader.failed)
            break;
        if (!span_holds(hearing->bytes, start, size))
            return reject(hearing, GROUND_CONTENTS, "a language tag lies outside it");
        if (size > LONGEST_LANGUAGE_TAG)
            return reject(hearing, GROUND_CONTENTS, "a language tag has more than %d characters",
                          LONGEST_LANGUAGE_TAG / 2);
    }
    return true;
}

bool demand_name(struct hearing *hearing)
{
    struct kept_names names = kept_names_of(hearing->bytes);
    size_t text_size = 0;
    if (names.format > 1)
        return reject(hearing, GROUND_CONTENTS, "its format is %u, not 0 or 1", names.format);
    while (next_kept_name(&names))
        text_size += names.size;
    if (names.format == 1 && !demand_language_tags(hearing, &names, &text_size))
        return false;
    if (names.reader.failed)
        return reject(hearing, GROUND_UNREADABLE, "it ends before its records do");
    if (names.storage < names.reader.position || names.storage > hearing->bytes.size)
        return reject(hearing, GROUND_CONTENTS, "its texts begin at offset %zu, %s", names.storage,
                      names.storage > hearing->bytes.size ? "past its end" : "among its records");
    /* They write the table anew, and no two records then share a text. */
    return text_size <= UINT16_MAX ||
           reject(hearing, GROUND_CONTENTS, "its records add up to %zu bytes, more than %d",
                  text_size, UINT16_MAX);
}

/* A face whose names cannot be read is rejected for that, so every id then passes. */
static void find_name_ids(struct hearing *hearing, struct name_ids *ids)
{
    struct span table = {0};
    hearing_read(hearing, TAG_NAME, &table);
    struct kept_names names = kept_names_of(table);
    memset(ids, 0, sizeof *ids);
    while (next_kept_name(&names))
        name_ids_add(ids, names.key.id);
    if (names.reader.failed)
        memset(ids, UINT8_MAX, sizeof *ids);
}

static bool demand_stat_header(struct hearing *hearing, const struct stat_table *stat)
{
    const struct record_type *header = stat_table.header;
    const struct array *axes = &header->arrays[STAT_AXES];
    const uint8_t *start = hearing->bytes.data;
    size_t size = record_type_size(header) + (load_u16(start + 2) ? WIRE_SIZE_U16 : 0);
    if (load_u16(start) != 1)
        return discard(hearing, GROUND_CONTENTS, "its major version is %u, not 1", load_u16(start));
    if ((stat->axis_count && stat->axes.data < start + size) ||
        (stat->value_count && stat->values.data < start + size))
        return discard(hearing, GROUND_CONTENTS, "its records begin inside its header");
    return stat->axes.stride >= record_type_size(axes->types) ||
           discard(hearing, GROUND_LAYOUT, "designAxisSize is %zu, too small for an axis",
                   stat->axes.stride) ||
           only_in(hearing, "older browsers");
}

static bool demand_stat_value(struct hearing *hearing, const struct stat_table *stat, size_t index,
                              const struct name_ids *ids)
{
    struct stat_value value = stat_value(stat, index);
    unsigned minor = load_u16(hearing->bytes.data + 2);
    if (value.format < STAT_POINT || value.format > STAT_COMBINATION)
        return discard(hearing, GROUND_CONTENTS, "value %zu has the unknown format %u", index,
                       value.format);
    if (value.format == STAT_COMBINATION && minor < MINOR_WITH_COMBINATIONS)
        return discard(hearing, GROUND_LAYOUT,
                       "value %zu has format 4, which needs version 1.2, and the table has 1.%u",
                       index, minor);
    for (size_t i = 0; i < value.position_count; i++)
        if (stat_position(&value, i).axis >= stat->axis_count)
            return discard(hearing, GROUND_CONTENTS,
                           "value %zu has the AxisIndex %zu, which is past the last axis", index,
                           stat_position(&value, i).axis);
    if (value.position_count > stat->axis_count)
        return discard(hearing, GROUND_CONTENTS, "value %zu has more positions than there are axes",
                       index);
    return name_ids_have(ids, value.name_id) ||
           discard(hearing, GROUND_CONTENTS, "value %zu needs name ID %u, which is missing", index,
                   value.name_id);
}

bool demand_stat(struct hearing *hearing)
{
    struct stat_table stat;
    struct name_ids ids;
    if (!stat_parse(hearing->bytes, &stat))
        return records_read(&stat_table, hearing->bytes, NULL, &(struct record){0}) ==
                   RECORDS_PAST_LIMIT ||
               discard(hearing, GROUND_UNREADABLE, "it ends before its records do");
    if (!demand_stat_header(hearing, &stat))
        return false;
    find_name_ids(hearing, &ids);
    for (size_t i = 0; i < stat.axis_count; i++) {
        struct stat_axis axis = stat_axis(&stat, i);
        if (!tag_is_printable(axis.tag))
            return discard(hearing, GROUND_CONTENTS, "the tag of axis %zu is not ASCII text", i);
        if (!name_ids_have(&ids, axis.name_id))
            return discard(hearing, GROUND_CONTENTS,
                           "its axis %s needs name ID %u, which is missing",
                           tag_text(axis.tag).text, axis.name_id);
    }
    for (size_t i = 0; i < stat.value_count; i++)
        if (!demand_stat_value(hearing, &stat, i, &ids))
            return false;
    return true;
}

/* The first fault decides, so a table that is out of order may also be cut short unpunished. */
bool demand_gasp(struct hearing *hearing)
{
    struct reader reader = reader_at(hearing->bytes, 0);
    unsigned version = read_u16(&reader), count = read_u16(&reader), last = 0;
    if (reader.failed)
        return reject(hearing, GROUND_CONTENTS, "it ends inside its header");
    if (version > 1)
        return discard(hearing, GROUND_CONTENTS, "its version is %u, not 0 or 1", version);
    if (!count)
        return discard(hearing, GROUND_CONTENTS, "it has no ranges");
    for (unsigned i = 0; i < count; i++) {
        unsigned size = read_u32(&reader) >> 16;
        if (reader.failed)
            return reject(hearing, GROUND_SIZES, "it ends after %u of its %u ranges", i, count);
        if (i && size <= last)
            return discard(hearing, GROUND_SIZES, "the range up to %u pixels follows that up to %u",
                           size, last);
        last = size;
    }
    return last == UINT16_MAX ||
           discard(hearing, GROUND_SIZES, "its last range ends at %u pixels, not at %d", last,
                   UINT16_MAX);
}
