/* The tables of fixed fields, and those whose lengths they give. */
#include "lint/browsers/demands.h"

#include "model/cff_fields.h"
#include "tables/flags.h"

#include <inttypes.h>

enum {
    FLAGS_NONLINEAR = 1 << 2 | 1 << 4, /* instructions depend on the size, or change advances */
    MAXP_SHORT_VERSION = 0x5000,
    MAXP_FULL_SIZE = 32,
    MOST_TOLERATED_ZONES = 3,
    STANDARD_GLYPH_NAMES = 258
};

static int64_t value_of(const struct hearing *hearing, const struct field *field)
{
    return field_load(field, hearing->bytes.data);
}

static bool demand_length(struct hearing *hearing, size_t needed)
{
    return hearing->bytes.size >= needed ||
           reject(hearing, GROUND_SHORT, "it has %zu bytes, and needs %zu", hearing->bytes.size,
                  needed);
}

static bool demand_field(struct hearing *hearing, const struct field *field, bool is_accepted)
{
    if (is_accepted)
        return true;
    reject(hearing, GROUND_FIELD, "they do not accept its %s", field->name);
    latest_objection(hearing)->field = field;
    return false;
}

static bool demand_range(struct hearing *hearing, const struct field *field, int64_t least,
                         int64_t most)
{
    int64_t value = value_of(hearing, field);
    return demand_field(hearing, field, value >= least && value <= most);
}

static bool demand_order(struct hearing *hearing, const struct field *low, const struct field *high)
{
    if (value_of(hearing, low) <= value_of(hearing, high))
        return true;
    reject(hearing, GROUND_BOX, "%s, %" PRId64 ", is above %s, %" PRId64, low->name,
           value_of(hearing, low), high->name, value_of(hearing, high));
    latest_objection(hearing)->field = low;
    return false;
}

bool demand_head(struct hearing *hearing)
{
    if (!demand_length(hearing, HEAD_glyphDataFormat->offset + WIRE_SIZE_I16))
        return false;
    bool passes = demand_range(hearing, HEAD_version, 0x10000, 0x1FFFF);
    passes &= demand_range(hearing, HEAD_magicNumber, HEAD_MAGIC_NUMBER, HEAD_MAGIC_NUMBER);
    passes &= demand_range(hearing, HEAD_unitsPerEm, HEAD_unitsPerEm->valid.min,
                           HEAD_unitsPerEm->valid.max);
    passes &= demand_range(hearing, HEAD_indexToLocFormat, 0, 1);
    passes &= demand_range(hearing, HEAD_glyphDataFormat, 0, 0);
    passes &= demand_order(hearing, HEAD_xMin, HEAD_xMax);
    return demand_order(hearing, HEAD_yMin, HEAD_yMax) && passes;
}

bool demand_hdmx(struct hearing *hearing)
{
    return face_number_or(hearing->face, HEAD_flags, FLAGS_NONLINEAR) & FLAGS_NONLINEAR ||
           discard(hearing, GROUND_CONTENTS,
                   "bits 2 and 4 of head.flags are clear, so hinting changes no advance");
}

/* Browsers read most short tables as an earlier version, but not one that ends in these places. */
bool demand_os2(struct hearing *hearing)
{
    static const struct {
        unsigned version;
        size_t read_from; /* the length from which they expect all of that version's fields */
    } versions[] = {{0, 0}, {1, 84}, {5, 96}};
    unsigned version = table_version(&os2_table, hearing->bytes);
    for (size_t i = 0; i < COUNT_OF(versions) && version >= versions[i].version; i++)
        if (hearing->bytes.size >= versions[i].read_from &&
            !demand_length(hearing, table_length(&os2_table, versions[i].version)))
            return false;
    return demand_range(hearing, OS2_version, 0, OS2_LATEST_VERSION);
}

static bool demand_advances(struct hearing *hearing, const struct field *field, uint32_t tag)
{
    size_t count = (size_t)value_of(hearing, field), glyphs = face_glyph_count(hearing->face);
    if (!glyphs)
        return true;
    if (count > glyphs)
        return reject(hearing, GROUND_MISFIT, "%s is %zu, and the font has %zu glyphs", field->name,
                      count, glyphs);
    if (!face_has_table(hearing->face, tag))
        return true;
    if (!count)
        return reject(hearing, GROUND_MISFIT, "%s is 0", field->name);
    size_t length = hearing_length(hearing, tag), needed = 2 * (count + glyphs);
    return length >= needed ||
           reject(hearing, GROUND_MISFIT,
                  "%s is %zu, which for %zu glyphs takes %zu bytes, and %s has %zu", field->name,
                  count, glyphs, needed, tag_text(tag).text, length);
}

bool demand_metrics_header(struct hearing *hearing)
{
    if (!demand_length(hearing, HHEA_numberOfHMetrics->offset + WIRE_SIZE_U16))
        return false;
    if (hearing->tag == TAG_HHEA) {
        bool passes = demand_range(hearing, HHEA_version, 0x10000, 0x1FFFF);
        passes &= demand_range(hearing, HHEA_metricDataFormat, 0, 0);
        return demand_advances(hearing, HHEA_numberOfHMetrics, TAG_HMTX) && passes;
    }
    int64_t version = value_of(hearing, VHEA_version);
    bool passes = demand_field(hearing, VHEA_version, version == 0x10000 || version == 0x11000);
    passes &= demand_range(hearing, VHEA_metricDataFormat, 0, 0);
    return demand_advances(hearing, VHEA_numberOfVMetrics, TAG_VMTX) && passes;
}

static bool demand_charstring_count(struct hearing *hearing, unsigned glyphs)
{
    struct cff cff;
    struct span start;
    int32_t offset;
    if (face_cff(hearing->face, &cff, &hearing->attempt) != LOOKUP_FOUND ||
        !cff_integer(cff.top_dict, CFF_CHAR_STRINGS, &offset) || offset < 0 ||
        !face_table_start(hearing->face, TAG_CFF, (size_t)offset + WIRE_SIZE_U16, &start,
                          &hearing->attempt))
        return true;
    struct reader index = reader_at(start, (size_t)offset);
    unsigned count = read_u16(&index);
    return index.failed || count == glyphs ||
           reject(hearing, GROUND_MISFIT, "it counts %u glyphs, and CFF has %u", glyphs, count);
}

bool demand_maxp(struct hearing *hearing)
{
    struct reader reader = reader_at(hearing->bytes, 0);
    uint32_t version = read_u32(&reader);
    size_t size = hearing->bytes.size;
    unsigned glyphs = read_u16(&reader);
    if (!glyphs)
        return reject(hearing, GROUND_CONTENTS, "it counts no glyphs");
    if (version >> 16 > 1)
        return reject(hearing, GROUND_CONTENTS, "its version is 0x%08" PRIX32, version);
    if (!demand_charstring_count(hearing, glyphs))
        return false;
    bool is_truetype = face_has_table(hearing->face, TAG_GLYF), is_version_1 = version >> 16 == 1;
    if (size < MAXP_FULL_SIZE && is_version_1)
        return reject(hearing, GROUND_CONTENTS, "it has %zu bytes, and version 1.0 needs %d", size,
                      MAXP_FULL_SIZE) ||
               is_truetype || only_in(hearing, "older browsers");
    if (is_truetype && (size < MAXP_FULL_SIZE || version == MAXP_SHORT_VERSION))
        return reject(hearing, GROUND_CONTENTS, "TrueType outlines need its version 1.0") ||
               only_in(hearing, "newer browsers");
    unsigned zones = is_version_1 ? load_u16(hearing->bytes.data + MAXP_ZONES_OFFSET) : 0;
    return zones <= MOST_TOLERATED_ZONES ||
           reject(hearing, GROUND_ZONES, "maxZones is %u, not 1 or 2", zones) ||
           only_in(hearing, "older browsers");
}

static bool was_found_sound(const struct hearing *hearing, struct sound_table known,
                            uint64_t judged_by)
{
    return known.data == hearing->bytes.data && known.judged_by == judged_by;
}

bool demand_loca(struct hearing *hearing)
{
    int64_t format = face_number_or(hearing->face, HEAD_indexToLocFormat, -1);
    size_t glyphs = face_glyph_count(hearing->face), needed = (glyphs + 1) * (format ? 4 : 2);
    if (!glyphs || (format != 0 && format != 1))
        return true;
    if (hearing->bytes.size < needed)
        return reject(hearing, GROUND_MISFIT,
                      "it has %zu bytes, and %zu glyphs need %zu where head.indexToLocFormat is %d",
                      hearing->bytes.size, glyphs, needed, (int)format);
    uint64_t end =
        face_has_table(hearing->face, TAG_GLYF) ? hearing_length(hearing, TAG_GLYF) : UINT32_MAX;
    uint64_t judged_by = end << 32 | glyphs << 1 | (uint64_t)format;
    if (was_found_sound(hearing, hearing->list->loca, judged_by))
        return true;
    struct reader offsets = reader_at(hearing->bytes, 0);
    uint32_t start = format ? read_u32(&offsets) : 2U * read_u16(&offsets);
    for (size_t glyph = 0; glyph < glyphs; glyph++) {
        uint32_t next = format ? read_u32(&offsets) : 2U * read_u16(&offsets);
        if (next < start || (next > start && next > end))
            return reject(hearing, GROUND_MISFIT,
                          "read as head.indexToLocFormat says, it ends glyph %zu %s", glyph,
                          next < start ? "before its start" : "past the end of glyf");
        start = next;
    }
    hearing->list->loca = (struct sound_table){hearing->bytes.data, judged_by};
    return true;
}

static bool demand_glyph_names(struct hearing *hearing, size_t glyphs)
{
    struct reader reader = reader_at(hearing->bytes, table_length(&post_table, 0));
    size_t count = read_u16(&reader), name_count = STANDARD_GLYPH_NAMES;
    if (!reader.failed && count != glyphs && (count || glyphs > STANDARD_GLYPH_NAMES))
        return reject(hearing, GROUND_MISFIT, "it names %zu glyphs, and the font has %zu", count,
                      glyphs);
    struct reader indexes = reader_at(read_span(&reader, 2 * count), 0);
    for (; count && !reader.failed && reader.position < hearing->bytes.size; name_count++) {
        struct span name = read_span(&reader, read_u8(&reader));
        if (name.size && memchr(name.data, 0, name.size))
            return reject(hearing, GROUND_MISFIT, "a glyph's name holds a NUL");
    }
    if (reader.failed)
        return reject(hearing, GROUND_MISFIT, "it ends before its glyph names do");
    for (size_t glyph = 0; glyph < count; glyph++)
        if (read_u16(&indexes) >= name_count)
            return reject(hearing, GROUND_MISFIT, "it lacks the name that it gives glyph %zu",
                          glyph);
    return true;
}

bool demand_post(struct hearing *hearing)
{
    if (!demand_length(hearing, table_length(&post_table, 0)))
        return false;
    int64_t version = value_of(hearing, POST_version);
    if (version != POST_VERSION_2)
        return demand_field(hearing, POST_version, version == 0x10000 || version == POST_VERSION_3);
    size_t glyphs = face_glyph_count(hearing->face);
    if (!glyphs || was_found_sound(hearing, hearing->list->post, glyphs))
        return true;
    if (!demand_glyph_names(hearing, glyphs))
        return false;
    hearing->list->post = (struct sound_table){hearing->bytes.data, glyphs};
    return true;
}
