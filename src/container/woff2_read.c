#include "container/woff2.h"

#include "container/web.h"

enum {
    LONGEST_ENTRY = 15,
    NULL_OUTLINE_TRANSFORM = 3
};

static const char known_tags[] = "cmapheadhheahmtxmaxpnameOS/2post"
                                 "cvt fpgmglyflocaprepCFF VORGEBDT"
                                 "EBLCgasphdmxkernLTSHPCLTVDMXvhea"
                                 "vmtxBASEGDEFGPOSGSUBEBSCJSTFMATH"
                                 "CBDTCBLCCOLRCPALSVG sbixacntavar"
                                 "bdatblocbslncvarfdscfeatfmtxfvar"
                                 "gvarhstyjustlcarmortmorxopbdprop"
                                 "trakZapfSilfGlatGlocFeatSill";

_Static_assert(sizeof known_tags == 4 * WOFF2_TAG_FOLLOWS + 1, "one tag for each index");

static uint32_t known_tag(size_t index)
{
    return load_u32((const uint8_t *)known_tags + 4 * index);
}

static unsigned null_transform(uint32_t tag)
{
    bool is_outline = tag == TAG_GLYF || tag == TAG_LOCA;
    return is_outline ? NULL_OUTLINE_TRANSFORM : 0;
}

bool woff2_is_transformed(uint32_t tag, uint8_t flags)
{
    return (unsigned)flags >> WOFF2_TRANSFORM_SHIFT != null_transform(tag);
}

uint8_t woff2_plain_flags(uint32_t tag)
{
    unsigned index = 0;
    while (index < WOFF2_TAG_FOLLOWS && known_tag(index) != tag)
        index++;
    return (uint8_t)(null_transform(tag) << WOFF2_TRANSFORM_SHIFT | index);
}

bool woff2_find_rebuilt_loca(const struct container *container, size_t face,
                             const struct container_table **glyf,
                             const struct container_table **loca)
{
    *glyf = container_find(container, face, TAG_GLYF);
    *loca = container_find(container, face, TAG_LOCA);
    return *glyf && *loca && (*glyf)->transformed && (*loca)->transformed &&
           !container->tables[(*loca)->identity].extent.size;
}

uint64_t woff2_estimated_size(const struct container *container)
{
    uint64_t size = 0;
    for (size_t i = 0; i < container->table_count; i++) {
        const struct stored_table *table = &container->tables[i];
        uint32_t tag = table->extent.tag;
        if ((tag == TAG_GLYF || tag == TAG_LOCA) && woff2_is_transformed(tag, table->woff2_flags))
            size += pad4(table->length);
    }
    return size;
}

uint32_t woff2_loca_length(struct span glyf)
{
    struct reader header = reader_at(glyf, GLYPH_COUNT_IN_GLYF);
    uint32_t offsets = read_u16(&header) + 1U;
    return offsets * (read_u16(&header) ? 4 : 2);
}

static uint32_t read_base128(struct container *container, struct reader *reader)
{
    uint32_t value = 0;
    for (int i = 0; i < 5 && value >> 25 == 0; i++) {
        uint8_t byte = read_u8(reader);
        container->has_padded_length |= i == 0 && byte == 0x80;
        value = value << 7 | (byte & 0x7FU);
        if (byte < 0x80)
            return value;
    }
    reader->failed = true;
    return 0;
}

size_t woff2_read_255_u16(struct reader *reader)
{
    uint8_t first = read_u8(reader);
    switch (first) {
    case WOFF2_WORD_FOLLOWS:
        return read_u16(reader);
    case WOFF2_ADD_TWICE:
        return 2U * WOFF2_WORD_FOLLOWS + read_u8(reader);
    case WOFF2_ADD_ONCE:
        return 1U * WOFF2_WORD_FOLLOWS + read_u8(reader);
    default:
        return first;
    }
}

/* The directories have no stated size, so each part is read with as much as it could need. */
struct directory_reader {
    struct container *container;
    struct report *report;
    struct buffer bytes; /* from the start of the file */
    struct reader reader;
};

static bool look_ahead(struct directory_reader *from, size_t size)
{
    uint64_t end = from->reader.position + size;
    if (end > from->container->size)
        end = from->container->size;
    size_t start = from->bytes.size;
    if (end <= start)
        return true;
    uint8_t *more = buffer_extend(&from->bytes, (size_t)end - start);
    if (!more)
        return report_no_memory(from->report);
    from->reader.bytes = buffer_span(&from->bytes);
    return source_read(from->container->source, start, more, (size_t)end - start, from->report);
}

static bool check_read(const struct directory_reader *from)
{
    return !from->reader.failed ||
           report_error(from->report, "damaged-font",
                        "the table directory is malformed or truncated at offset %zu; get a sound "
                        "copy of the font",
                        from->reader.position);
}

static bool read_tables(struct directory_reader *from)
{
    struct container *container = from->container;
    struct reader *reader = &from->reader;
    size_t count = load_u16(container->header + WEB_TABLE_COUNT);
    if (!look_ahead(from, count * LONGEST_ENTRY))
        return false;
    reader->failed = !span_holds(reader->bytes, reader->position, 2 * count);
    if (!check_read(from))
        return false;
    container->tables =
        container_allocate(container, count, sizeof *container->tables, from->report);
    if (!container->tables)
        return false;
    container->table_count = count;
    uint64_t offset = 0;
    for (size_t i = 0; i < count; i++) {
        struct stored_table *table = &container->tables[i];
        table->woff2_flags = read_u8(reader);
        size_t index = table->woff2_flags & WOFF2_TAG_FOLLOWS;
        table->extent.tag = index == WOFF2_TAG_FOLLOWS ? read_u32(reader) : known_tag(index);
        table->length = read_base128(container, reader);
        table->extent.offset = offset;
        table->extent.size = woff2_is_transformed(table->extent.tag, table->woff2_flags)
                                 ? read_base128(container, reader)
                                 : table->length;
        offset += table->extent.size;
    }
    return check_read(from) && web_check_decoded_size(container, from->report);
}

static struct container_table record_of(const struct container *container, size_t identity)
{
    const struct stored_table *table = &container->tables[identity];
    return (struct container_table){.tag = table->extent.tag,
                                    .offset = (uint32_t)table->extent.offset,
                                    .length = table->length,
                                    .transformed =
                                        woff2_is_transformed(table->extent.tag, table->woff2_flags),
                                    .identity = identity};
}

static bool list_only_face(struct container *container, struct report *report)
{
    if (!container_add_faces(container, 1, report))
        return false;
    container->faces->sfnt_version = load_u32(container->header + WEB_FLAVOR);
    struct container_table *records =
        container_add_records(container, 0, container->table_count, report);
    for (size_t i = 0; records && i < container->table_count; i++)
        records[i] = record_of(container, i);
    return records != NULL;
}

static bool read_face(struct directory_reader *from, size_t face)
{
    struct container *container = from->container;
    struct reader *reader = &from->reader;
    if (!look_ahead(from, 3 + 4))
        return false;
    size_t count = woff2_read_255_u16(reader);
    container->faces[face].sfnt_version = read_u32(reader);
    struct container_table *records = container_add_records(container, face, count, from->report);
    if (!records || !look_ahead(from, 3 * count))
        return false;
    for (size_t i = 0; i < count && !reader->failed; i++) {
        size_t identity = woff2_read_255_u16(reader);
        if (identity < container->table_count)
            records[i] = record_of(container, identity);
        else
            reader->failed = true;
    }
    return check_read(from);
}

static bool read_collection(struct directory_reader *from)
{
    struct container *container = from->container;
    if (!look_ahead(from, 4 + 3))
        return false;
    container->collection_version = read_u32(&from->reader);
    size_t count = woff2_read_255_u16(&from->reader);
    bool read = check_read(from) && container_add_faces(container, count, from->report);
    for (size_t face = 0; read && face < count; face++)
        read = read_face(from, face);
    return read;
}

static bool open_woff2(struct container *container, struct report *report)
{
    if (!web_read_header(container, WOFF2_HEADER_SIZE, report))
        return false;
    container->info.is_collection = load_u32(container->header + WEB_FLAVOR) == FLAVOR_COLLECTION;
    struct directory_reader from = {
        .container = container, .report = report, .reader.position = WOFF2_HEADER_SIZE};
    bool read =
        read_tables(&from) && (container->info.is_collection ? read_collection(&from)
                                                             : list_only_face(container, report));
    buffer_free(&from.bytes);
    if (!read)
        return false;
    /* All faces count as using the first one's directory. */
    container->directories->extent =
        (struct extent){.size = from.reader.position, .name = "table directory"};
    container->blocks[BLOCK_STREAM] =
        (struct extent){.offset = from.reader.position,
                        .size = load_u32(container->header + WOFF2_STREAM_SIZE),
                        .name = "compressed data"};
    return true;
}

static enum decoding load_table(struct container *container, struct stored_table *table,
                                size_t size, struct report *report)
{
    size_t offset = (size_t)table->extent.offset;
    struct span stream;
    enum decoding result = woff2_stream_read(container, offset + size, &stream, report);
    if (result != DECODED)
        return result;
    return container_keep(container, table, (struct span){stream.data + offset, size}, report);
}

const struct container_format woff2_format = {.open = open_woff2,
                                              .load = load_table,
                                              .sum = woff2_sum,
                                              .check = woff2_check,
                                              .write = woff2_write};
