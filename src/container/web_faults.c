#include "container/web_faults.h"

#include "base/attempt.h"
#include "container/extents.h"
#include "container/web.h"
#include "container/woff2.h"

#define GLYF TAG('g', 'l', 'y', 'f')
#define LOCA TAG('l', 'o', 'c', 'a')
#define HMTX TAG('h', 'm', 't', 'x')

enum {
    LAST_HMTX_FLAG = 3,
    LARGEST_SFNT_SIZE = 1 << 30 /* for which a browser would set memory aside */
};

struct search {
    struct container *container;
    container_fault_visitor *visit;
    void *context;
    struct report *report;
    bool is_woff2;
    bool has_unsound_layout; /* then no length in the header is certain */
    bool told_of_gap, told_of_padding;
};

static void note_layout(struct search *search, const struct extent *extent, const char *cause,
                        bool is_tolerated)
{
    struct container_fault fault = {
        FAULT_WEB_LAYOUT,     .tag = extent->tag, .found = (uint32_t)extent->offset,
        .part = extent->name, .cause = cause,     .is_tolerated = is_tolerated};
    search->visit(&fault, search->context);
    search->has_unsound_layout |= !is_tolerated;
}

static bool check_padding_bytes(struct search *search, const struct extent *extent)
{
    uint8_t padding[3] = {0};
    if (!source_read(search->container->source, extent_end(extent), padding, (size_t)extent->gap,
                     search->report))
        return false;
    search->told_of_padding = padding[0] || padding[1] || padding[2];
    if (search->told_of_padding)
        note_layout(search, extent, "is padded with other bytes than zeros", true);
    return true;
}

/* Each part is padded to a multiple of 4, but for a metadata or private block that ends the file.
 * Padding that is missing before another part shows in where that one starts. */
static bool check_gap(struct search *search, const struct extent *extent, bool is_optional_block)
{
    uint64_t end = extent_end(extent), padding = pad4(end) - end;
    bool is_last = end + extent->gap == search->container->size;
    if (!extent->size)
        return true;
    if (extent->gap > padding && !search->told_of_gap) {
        search->told_of_gap = true;
        note_layout(search, extent, "is followed by bytes that belong to nothing", false);
    } else if (is_last && is_optional_block && extent->gap && extent->gap <= padding) {
        note_layout(search, extent, "ends the file, and so may not be padded", search->is_woff2);
    } else if (is_last && !is_optional_block && extent->gap < padding) {
        note_layout(search, extent, "is not padded to a multiple of 4", false);
    } else if (extent->gap && extent->gap <= padding && !search->told_of_padding) {
        return check_padding_bytes(search, extent);
    }
    return true;
}

static bool is_astray(const struct container *container, const struct extent *extent)
{
    return extent->overlaps || !extent_is_in_file(container, extent);
}

/* `start` is where the last of the parts that must come before it starts. */
static void check_block_place(struct search *search, const struct extent *block, uint64_t start)
{
    if (!block->size || !extent_is_in_file(search->container, block))
        return;
    if (block->overlaps)
        note_layout(search, block, "overlaps other data", false);
    else if (block->offset < start)
        note_layout(search, block, "is out of order: tables, metadata, then private data", false);
    else if (block->offset % 4)
        note_layout(search, block, "does not start on a multiple of 4", false);
}

static bool check_layout(struct search *search)
{
    const struct container *container = search->container;
    const struct extent *metadata = &container->blocks[BLOCK_METADATA];
    const struct extent *private_data = &container->blocks[BLOCK_PRIVATE];
    size_t count = search->is_woff2 ? 1 : container->table_count;
    uint64_t start = 0;
    bool any_is_astray = is_astray(container, metadata) || is_astray(container, private_data);
    for (size_t i = 0; i < count; i++) {
        const struct extent *extent =
            search->is_woff2 ? &container->blocks[BLOCK_STREAM] : &container->tables[i].extent;
        any_is_astray |= is_astray(container, extent);
        search->has_unsound_layout |= !search->is_woff2 && extent->offset % 4;
        start = extent->size && extent->offset > start ? extent->offset : start;
    }
    check_block_place(search, metadata, start);
    check_block_place(search, private_data,
                      metadata->size && metadata->offset > start ? metadata->offset : start);
    /* A part that is astray leaves a gap where it belongs, which is no second fault. */
    search->has_unsound_layout |= any_is_astray;
    if (any_is_astray)
        return true;
    bool ok = search->is_woff2 ? check_gap(search, &container->blocks[BLOCK_STREAM], false)
                               : check_gap(search, &container->directories->extent, false);
    for (size_t i = 0; ok && !search->is_woff2 && i < count; i++)
        ok = check_gap(search, &container->tables[i].extent, false);
    return ok && check_gap(search, metadata, true) && check_gap(search, private_data, true);
}

static struct container_fault header_fault(const struct search *search, const char *field,
                                           uint32_t found, uint64_t expected)
{
    return (struct container_fault){FAULT_WEB_HEADER, .found = found,
                                    .expected = (uint32_t)expected, .part = field,
                                    .is_mendable = !search->has_unsound_layout};
}

static void expect_field(const struct search *search, const char *field, size_t offset,
                         uint64_t expected)
{
    uint32_t found = load_u32(search->container->header + offset);
    struct container_fault fault = header_fault(search, field, found, expected);
    if (found != expected)
        search->visit(&fault, search->context);
}

/* In WOFF2 it is only a hint, but browsers refuse one that cannot be true. */
static void check_sfnt_size(const struct search *search, uint64_t right)
{
    const struct container *container = search->container;
    uint32_t found = load_u32(container->header + WEB_SFNT_SIZE);
    struct container_fault fault = header_fault(search, "totalSfntSize", found, right);
    if (search->is_woff2 && right < container->size) {
        fault.cause = "less than the size of the file";
        fault.is_mendable = false;
    }
    if (search->is_woff2 ? found < container->size || found >= LARGEST_SFNT_SIZE : found != right)
        search->visit(&fault, search->context);
}

static void check_header(const struct search *search, const struct plan *plan)
{
    const struct container *container = search->container;
    size_t tail = (size_t)(search->is_woff2 ? WOFF2_HEADER_SIZE : WOFF_HEADER_SIZE) - TAIL_SIZE;
    expect_field(search, "length", WEB_LENGTH, container->size);
    struct container_fault reserved =
        header_fault(search, "reserved field", load_u16(container->header + WEB_RESERVED), 0);
    reserved.is_tolerated = search->is_woff2;
    if (reserved.found)
        search->visit(&reserved, search->context);
    check_sfnt_size(search, web_sfnt_size(plan));
    if (!container->blocks[BLOCK_METADATA].size) {
        expect_field(search, "metaOffset", tail + TAIL_METADATA, 0);
        expect_field(search, "metaLength", tail + TAIL_METADATA_SIZE, 0);
    }
    if (!container->blocks[BLOCK_PRIVATE].size) {
        expect_field(search, "privOffset", tail + TAIL_PRIVATE, 0);
        expect_field(search, "privLength", tail + TAIL_PRIVATE + 4, 0);
    }
}

static bool check_metadata(const struct search *search)
{
    const struct extent *block = &search->container->blocks[BLOCK_METADATA];
    struct report attempt = {0};
    struct span text;
    bool is_broken = !is_astray(search->container, block) &&
                     !container_read_web_metadata(search->container, &text, &attempt);
    if (!attempt_finish(&attempt, search->report))
        return false;
    struct container_fault fault = {FAULT_WEB_METADATA, .found = (uint32_t)block->offset,
                                    .part = block->name,
                                    .cause = "does not decompress to the header's metaOrigLength"};
    if (is_broken)
        search->visit(&fault, search->context);
    return true;
}

static void note_transform(const struct search *search, size_t face,
                           const struct container_table *table, const char *cause)
{
    struct container_fault fault = {FAULT_WEB_TRANSFORM, face, table->tag, table->offset,
                                    .cause = cause};
    search->visit(&fault, search->context);
}

static void check_outline_transform(const struct search *search, size_t face)
{
    const struct container_table *glyf = container_find(search->container, face, GLYF);
    const struct container_table *loca = container_find(search->container, face, LOCA);
    if (!glyf || !loca)
        return;
    if (glyf->transformed != loca->transformed)
        note_transform(search, face, glyf->transformed ? glyf : loca,
                       "is transformed, but glyf and loca must be both or neither");
    else if (loca->transformed && search->container->tables[loca->identity].extent.size)
        note_transform(search, face, loca, "is transformed, and so may have no data of its own");
    else if (loca->transformed && loca->identity < glyf->identity)
        note_transform(search, face, loca, "is listed before glyf, from which it is rebuilt");
}

static bool check_transform(const struct search *search, size_t face,
                            const struct container_table *table)
{
    struct stored_table *stored = &search->container->tables[table->identity];
    unsigned version = (unsigned)stored->woff2_flags >> WOFF2_TRANSFORM_SHIFT;
    bool is_hmtx = table->tag == HMTX && version == 1;
    if (!is_hmtx && table->transformed && version != 0)
        note_transform(search, face, table, "has a transform that WOFF2 does not define");
    enum decoding result =
        is_hmtx ? container_load(search->container, stored, 1, search->report) : DECODING_BROKEN;
    if (result == DECODED &&
        (!stored->bytes.size || !stored->bytes.data[0] || stored->bytes.data[0] > LAST_HMTX_FLAG))
        note_transform(search, face, table, "is transformed, with flags other than 1, 2 or 3");
    return result != DECODING_FAILED;
}

static bool check_transforms(const struct search *search)
{
    for (size_t face = 0; face < search->container->info.face_count; face++) {
        const struct container_face *tables = &search->container->faces[face];
        check_outline_transform(search, face);
        for (size_t i = 0; i < tables->table_count; i++)
            if (!check_transform(search, face, &tables->tables[i]))
                return false;
    }
    return true;
}

bool web_visit_faults(const struct plan *plan, container_fault_visitor *visit, void *context,
                      struct report *report)
{
    struct container *container = plan->container;
    struct search search = {container, visit, context, report,
                            container->info.kind == CONTAINER_WOFF2};
    if (!check_layout(&search))
        return false;
    /* A table that does not decompress may have the wrong length in the directory. */
    for (size_t i = 0; i < plan->table_count; i++)
        search.has_unsound_layout |= plan->tables[i].is_broken;
    check_header(&search, plan);
    return check_metadata(&search) && (!search.is_woff2 || check_transforms(&search));
}
