#include "tables/name_references.h"

#include "base/font_limits.h"
#include "base/text.h"
#include "tables/stat.h"

const uint32_t name_referring_tables[] = {TAG_FVAR, TAG_STAT, TAG_GSUB,          TAG_GPOS, TAG_CPAL,
                                          TAG_FEAT, TAG_TRAK, TAG_GRAPHITE_FEAT, 0};

struct scan {
    uint32_t table;
    struct span bytes;
    struct buffer *uses;
    size_t count;
    bool failed;
};

static void add(struct scan *scan, unsigned id, enum name_use_kind kind, uint32_t tag, size_t index)
{
    struct name_use use = {(uint16_t)id, kind, scan->table, tag, index};
    /* Parts of a table may be shared, so its size does not bound their number. */
    if (++scan->count > LIMIT_NAME_REFERENCES)
        scan->failed = true;
    if (id != NO_NAME_ID && !scan->failed)
        buffer_append(scan->uses, &use, sizeof use);
}

static unsigned u16_at(struct scan *scan, uint64_t offset)
{
    struct reader reader = reader_at(scan->bytes, offset);
    unsigned value = read_u16(&reader);
    scan->failed |= reader.failed;
    return value;
}

static uint32_t u32_at(struct scan *scan, uint64_t offset)
{
    return (uint32_t)u16_at(scan, offset) << 16 | u16_at(scan, offset + 2);
}

static void scan_fvar(struct scan *scan)
{
    struct fvar fvar;
    scan->failed = !fvar_parse(scan->bytes, &fvar);
    for (size_t i = 0; i < fvar.axis_count; i++)
        add(scan, fvar_axis(&fvar, i).name_id, USE_AXIS, fvar_axis(&fvar, i).tag, i);
    for (size_t i = 0; i < fvar.instance_count; i++) {
        struct fvar_instance instance = fvar_instance(&fvar, i);
        add(scan, instance.subfamily_name_id, USE_INSTANCE, 0, i);
        add(scan, instance.postscript_name_id, USE_INSTANCE_POSTSCRIPT, 0, i);
    }
}

static void scan_stat(struct scan *scan)
{
    struct stat_table stat;
    scan->failed = !stat_parse(scan->bytes, &stat);
    for (size_t i = 0; i < stat.axis_count; i++)
        add(scan, stat_axis(&stat, i).name_id, USE_STAT_AXIS, stat_axis(&stat, i).tag, i);
    for (size_t i = 0; i < stat.value_count; i++) {
        struct stat_value value = stat_value(&stat, i);
        size_t axis = value.position_count ? stat_position(&value, 0).axis : SIZE_MAX;
        add(scan, value.name_id, USE_STAT_VALUE,
            axis < stat.axis_count ? stat_axis(&stat, axis).tag : 0, i);
    }
    add(scan, stat.fallback_name_id, USE_STAT_FALLBACK, 0, 0);
}

/* In a feature's parameters, 0 stands for no name. */
static void add_of_feature(struct scan *scan, unsigned id, enum name_use_kind kind, uint32_t tag)
{
    if (id)
        add(scan, id, kind, tag, 0);
}

/* https://learn.microsoft.com/typography/opentype/spec/features_ae#tag-cv01--cv99 */
static void scan_character_variant(struct scan *scan, uint32_t tag, uint64_t parameters)
{
    /* The label, the tooltip and the sample text. */
    for (unsigned at = 2; at <= 6; at += 2)
        add_of_feature(scan, u16_at(scan, parameters + at), USE_CHARACTER_VARIANT, tag);
    unsigned count = u16_at(scan, parameters + 8), first = u16_at(scan, parameters + 10);
    for (unsigned id = first; first && id < first + count && id < NO_NAME_ID && !scan->failed; id++)
        add(scan, id, USE_CHARACTER_VARIANT, tag, 0);
}

/* False where the bytes are no design size within its range. */
static bool scan_size(struct scan *scan, uint32_t tag, uint64_t parameters)
{
    if (!span_holds(scan->bytes, parameters, 10))
        return false;
    unsigned size = u16_at(scan, parameters), id = u16_at(scan, parameters + 4);
    unsigned least = u16_at(scan, parameters + 6), most = u16_at(scan, parameters + 8);
    if (id >= FIRST_OWN_NAME_ID)
        add(scan, id, USE_OPTICAL_SIZE, tag, 0);
    return size && (id ? id >= FIRST_OWN_NAME_ID && least <= size && size <= most : !most);
}

static bool is_numbered(uint32_t tag, const char *letters)
{
    return tag >> 16 == load_u16((const uint8_t *)letters) && ascii_is_digit((uint8_t)(tag >> 8)) &&
           ascii_is_digit((uint8_t)tag);
}

static void scan_features(struct scan *scan)
{
    uint64_t list = u16_at(scan, 6);
    size_t count = list ? u16_at(scan, list) : 0;
    for (size_t i = 0; i < count && !scan->failed; i++) {
        uint32_t tag = u32_at(scan, list + 2 + 6 * i);
        uint64_t feature = list + u16_at(scan, list + 6 + 6 * i);
        uint64_t parameters = feature + u16_at(scan, feature);
        if (parameters == feature)
            continue;
        if (is_numbered(tag, "ss"))
            add_of_feature(scan, u16_at(scan, parameters + 2), USE_STYLISTIC_SET, tag);
        else if (is_numbered(tag, "cv"))
            scan_character_variant(scan, tag, parameters);
        /* Early Adobe tools measured this offset from the list, so a stray one is no damage. */
        else if (tag == TAG('s', 'i', 'z', 'e') && !scan_size(scan, tag, parameters))
            scan_size(scan, tag, parameters - feature + list);
    }
}

static void scan_labels(struct scan *scan, uint64_t labels, size_t count, enum name_use_kind kind)
{
    for (size_t i = 0; labels && i < count; i++)
        add(scan, u16_at(scan, labels + 2 * i), kind, 0, i);
}

/* https://learn.microsoft.com/typography/opentype/spec/cpal */
static void scan_palettes(struct scan *scan)
{
    if (u16_at(scan, 0) == 0)
        return;
    size_t entries = u16_at(scan, 2), palettes = u16_at(scan, 4);
    scan_labels(scan, u32_at(scan, 16 + 2 * palettes), palettes, USE_PALETTE);
    scan_labels(scan, u32_at(scan, 20 + 2 * palettes), entries, USE_PALETTE_ENTRY);
}

/* Apple's feature names: each feature has one, and one for each of its settings. */
static void scan_apple_features(struct scan *scan)
{
    size_t count = u16_at(scan, 4);
    for (size_t i = 0; i < count && !scan->failed; i++) {
        uint64_t feature = 12 + 12 * i, settings = u32_at(scan, feature + 4);
        add(scan, u16_at(scan, feature + 10), USE_APPLE_FEATURE, 0, i);
        for (size_t j = 0, end = u16_at(scan, feature + 2); j < end; j++)
            add(scan, u16_at(scan, settings + 4 * j + 2), USE_APPLE_FEATURE, 0, i);
    }
}

/* Graphite's are laid out much the same. From version 2, a feature's record is 4 bytes longer. */
static void scan_graphite_features(struct scan *scan)
{
    bool is_long = u16_at(scan, 0) >= 2;
    size_t count = u16_at(scan, 4), size = is_long ? 16 : 12;
    for (size_t i = 0; i < count && !scan->failed; i++) {
        uint64_t feature = 12 + size * i, settings = u32_at(scan, feature + size - 8);
        add(scan, u16_at(scan, feature + size - 2), USE_GRAPHITE_FEATURE, 0, i);
        for (size_t j = 0, end = u16_at(scan, feature + (is_long ? 4 : 2)); j < end; j++)
            add(scan, u16_at(scan, settings + 4 * j + 2), USE_GRAPHITE_FEATURE, 0, i);
    }
}

/* Apple's tracking: the horizontal tracks, then the vertical ones. */
static void scan_tracks(struct scan *scan)
{
    for (unsigned at = 6; at <= 8; at += 2) {
        uint64_t tracks = u16_at(scan, at);
        for (size_t i = 0, end = tracks ? u16_at(scan, tracks) : 0; i < end; i++)
            add(scan, u16_at(scan, tracks + 12 + 8 * i), USE_TRACKING, 0, i);
    }
}

bool name_references_read(uint32_t tag, struct span bytes, struct buffer *uses)
{
    struct scan scan = {tag, bytes, uses};
    if (tag == TAG_FVAR)
        scan_fvar(&scan);
    else if (tag == TAG_STAT)
        scan_stat(&scan);
    else if (tag == TAG_CPAL)
        scan_palettes(&scan);
    else if (tag == TAG_FEAT)
        scan_apple_features(&scan);
    else if (tag == TAG_GRAPHITE_FEAT)
        scan_graphite_features(&scan);
    else if (tag == TAG_TRAK)
        scan_tracks(&scan);
    else
        scan_features(&scan);
    return !scan.failed;
}

void name_use_format(const struct name_use *use, struct buffer *out)
{
    static const struct {
        const char *words;
        bool has_tag, has_index;
    } kinds[] = {
        [USE_AXIS] = {"axis", .has_tag = true},
        [USE_INSTANCE] = {"instance", .has_index = true},
        [USE_INSTANCE_POSTSCRIPT] = {"PostScript name of instance", .has_index = true},
        [USE_STAT_AXIS] = {"STAT axis", .has_tag = true},
        [USE_STAT_VALUE] = {"STAT value", .has_index = true},
        [USE_STAT_FALLBACK] = {"STAT fallback name"},
        [USE_STYLISTIC_SET] = {"stylistic set", .has_tag = true},
        [USE_CHARACTER_VARIANT] = {"character variant", .has_tag = true},
        [USE_OPTICAL_SIZE] = {"optical size"},
        [USE_PALETTE] = {"palette", .has_index = true},
        [USE_PALETTE_ENTRY] = {"palette entry", .has_index = true},
        [USE_APPLE_FEATURE] = {"Apple feature", .has_index = true},
        [USE_GRAPHITE_FEATURE] = {"Graphite feature", .has_index = true},
        [USE_TRACKING] = {"track", .has_index = true},
    };
    buffer_append_string(out, kinds[use->kind].words);
    if (kinds[use->kind].has_tag)
        buffer_printf(out, " %s", tag_text(use->tag).text);
    if (kinds[use->kind].has_index)
        buffer_printf(out, " %zu", use->index);
}
