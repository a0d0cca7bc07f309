#include "container/faults.h"

#include "base/font_limits.h"
#include "container/extents.h"
#include "container/web.h"
#include "container/woff2.h"

enum {
    /* What browsers decompress at most. */
    LARGEST_TABLE = 150 * MEBIBYTE,
    LARGEST_FOR_OLD_DECODERS = 30 * MEBIBYTE
};

/* How bad a fault of the layout is. */
enum gravity {
    TOLERATED,
    FORBIDDEN, /* by the specification, though browsers load the font */
    REJECTED
};

struct search {
    struct container *container;
    container_fault_visitor *visit;
    void *context;
    struct report *report;
    bool is_woff2;
    bool has_unsound_layout; /* then no length in the header is certain */
    uint64_t last_table;     /* where it starts */
    bool told_of_gap, told_of_padding;
};

static void note_layout(struct search *search, const struct extent *extent, const char *cause,
                        enum gravity gravity)
{
    struct container_fault fault = {FAULT_WEB_LAYOUT,
                                    .tag = extent->tag,
                                    .found = (uint32_t)extent->offset,
                                    .part = extent->name,
                                    .cause = cause,
                                    .rejected_by = gravity == REJECTED ? ALL_BROWSERS : NULL,
                                    .is_tolerated = gravity == TOLERATED};
    search->visit(&fault, search->context);
    search->has_unsound_layout |= gravity != TOLERATED;
}

static bool check_padding_bytes(struct search *search, const struct extent *extent)
{
    uint8_t padding[3] = {0};
    if (!source_read(search->container->source, extent_end(extent), padding, (size_t)extent->gap,
                     search->report))
        return false;
    search->told_of_padding = padding[0] || padding[1] || padding[2];
    if (search->told_of_padding)
        note_layout(search, extent, "is padded with other bytes than zeros", TOLERATED);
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
    /* Browsers do not look between the tables. One finding serves for all of those gaps. */
    bool is_between_tables = extent->tag && extent->offset < search->last_table;
    if (extent->gap > padding && !(is_between_tables && search->told_of_gap)) {
        search->told_of_gap |= is_between_tables;
        note_layout(search, extent, "is followed by bytes that belong to nothing",
                    is_between_tables ? FORBIDDEN : REJECTED);
    } else if (is_last && is_optional_block && extent->gap && extent->gap <= padding) {
        note_layout(search, extent, "ends the file, and so may not be padded",
                    search->is_woff2 ? TOLERATED : FORBIDDEN);
    } else if (is_last && !is_optional_block && extent->gap < padding) {
        note_layout(search, extent, "is not padded to a multiple of 4", REJECTED);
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
        note_layout(search, block, "overlaps other data", REJECTED);
    else if (block->offset < start)
        note_layout(search, block, "is out of order: tables, metadata, then private data",
                    REJECTED);
    else if (block->offset % 4)
        note_layout(search, block, "does not start on a multiple of 4", REJECTED);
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
    search->last_table = start;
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
    return (struct container_fault){FAULT_WEB_HEADER,
                                    .found = found,
                                    .expected = (uint32_t)expected,
                                    .part = field,
                                    .rejected_by = ALL_BROWSERS,
                                    .is_mendable = !search->has_unsound_layout};
}

static void expect_field(const struct search *search, const char *field, size_t offset,
                         uint64_t expected, enum gravity gravity)
{
    uint32_t found = load_u32(search->container->header + offset);
    struct container_fault fault = header_fault(search, field, found, expected);
    if (gravity != REJECTED)
        fault.rejected_by = NULL;
    if (found != expected)
        search->visit(&fault, search->context);
}

/* WOFF2 calls it only a hint, but browsers set that much memory aside, and newer ones no more. */
static void check_woff2_sfnt_size(const struct search *search, uint64_t rebuilt)
{
    const struct container *container = search->container;
    uint32_t found = load_u32(container->header + WEB_SFNT_SIZE);
    struct container_fault fault = header_fault(
        search, "totalSfntSize", found, rebuilt > container->size ? rebuilt : container->size);
    if (found < container->size || found > LARGEST_SFNT_SIZE) {
        search->visit(&fault, search->context);
    } else if (found < rebuilt - woff2_estimated_size(container)) {
        fault.rejected_by = "newer browsers";
        search->visit(&fault, search->context);
    } else if (rebuilt > LARGEST_FOR_OLD_DECODERS) {
        fault.cause = "more than 30 MiB";
        fault.rejected_by = "older browsers";
        fault.is_mendable = false;
        search->visit(&fault, search->context);
    }
}

static void check_expansion(const struct search *search)
{
    const struct container *container = search->container;
    uint64_t stream = extent_end(&container->tables[container->table_count - 1].extent);
    struct container_fault fault = header_fault(search, "length", (uint32_t)container->size, 0);
    fault.cause = "less than a hundredth of the tables' size";
    if (stream > WOFF2_MOST_EXPANSION * container->size)
        search->visit(&fault, search->context);
}

static void check_table_sizes(struct search *search)
{
    for (size_t i = 0; i < search->container->table_count; i++) {
        const struct stored_table *table = &search->container->tables[i];
        if (table->length > LARGEST_TABLE && table->length > table->extent.size)
            note_layout(search, &table->extent, "decompresses to more than 150 MiB", REJECTED);
    }
}

/* Browsers pass over a block whose offset is 0, and an empty one where the next begins. */
static void check_absent_blocks(const struct search *search)
{
    const struct extent *blocks = search->container->blocks;
    size_t tail = (size_t)(search->is_woff2 ? WOFF2_HEADER_SIZE : WOFF_HEADER_SIZE) - TAIL_SIZE;
    if (!blocks[BLOCK_METADATA].size) {
        bool is_in_place = blocks[BLOCK_METADATA].offset == blocks[BLOCK_PRIVATE].offset;
        expect_field(search, "metaOffset", tail + TAIL_METADATA, 0,
                     is_in_place ? FORBIDDEN : REJECTED);
        expect_field(search, "metaLength", tail + TAIL_METADATA_SIZE, 0, FORBIDDEN);
    }
    if (!blocks[BLOCK_PRIVATE].size) {
        expect_field(search, "privOffset", tail + TAIL_PRIVATE, 0, REJECTED);
        expect_field(search, "privLength", tail + TAIL_PRIVATE + 4, 0, FORBIDDEN);
    }
}

static void check_header(struct search *search)
{
    const struct container *container = search->container;
    expect_field(search, "length", WEB_LENGTH, container->size, REJECTED);
    struct container_fault reserved =
        header_fault(search, "reserved field", load_u16(container->header + WEB_RESERVED), 0);
    reserved.is_tolerated = search->is_woff2;
    reserved.rejected_by = search->is_woff2 ? NULL : ALL_BROWSERS;
    if (reserved.found)
        search->visit(&reserved, search->context);
    check_absent_blocks(search);
    if (search->is_woff2) {
        check_woff2_sfnt_size(search, web_stored_sfnt_size(container));
        check_expansion(search);
    } else {
        expect_field(search, "totalSfntSize", WEB_SFNT_SIZE, web_stored_sfnt_size(container),
                     REJECTED);
        check_table_sizes(search);
    }
}

_Static_assert(LIMIT_WEB_METADATA == 4 * MEBIBYTE, "check_metadata names the limit");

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
    if (web_metadata_is_past_limit(search->container))
        fault.cause = "is longer than otmeta's limit of 4 MiB, and so was not checked";
    if (is_broken)
        search->visit(&fault, search->context);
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
    check_header(&search);
    return check_metadata(&search) &&
           (!search.is_woff2 || woff2_visit_faults(container, visit, context, report));
}
