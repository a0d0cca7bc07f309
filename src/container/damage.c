#include "container/faults.h"

#include "base/text.h"
#include "container/extents.h"

#include <stdlib.h>

struct fault_search {
    struct container *container;
    container_fault_visitor *visit;
    void *context;
    size_t face;
};

static void note(const struct fault_search *search, enum container_fault_kind kind, uint32_t tag,
                 uint64_t offset)
{
    struct container_fault fault = {kind, search->face, tag, (uint32_t)offset,
                                    .rejected_by = kind == FAULT_UNALIGNED ? ALL_BROWSERS : NULL};
    search->visit(&fault, search->context);
}

static int compare_records(const void *left, const void *right)
{
    const struct container_table *a = left;
    const struct container_table *b = right;
    return a->tag != b->tag ? order_of(a->tag, b->tag) : order_of(a->offset, b->offset);
}

static bool visit_tags(const struct fault_search *search, struct report *report)
{
    const struct container_face *face = &search->container->faces[search->face];
    bool is_sorted = true;
    bool is_strictly_sorted = true;
    for (size_t i = 1; i < face->table_count; i++) {
        is_sorted &= face->tables[i - 1].tag <= face->tables[i].tag;
        is_strictly_sorted &= face->tables[i - 1].tag < face->tables[i].tag;
    }
    if (is_strictly_sorted)
        return true;
    if (!is_sorted && search->container->info.kind != CONTAINER_WOFF2)
        note(search, FAULT_DIRECTORY_ORDER, 0, 0);
    struct container_table *sorted = malloc(face->table_count * sizeof *sorted);
    if (!sorted)
        return report_no_memory(report);
    memcpy(sorted, face->tables, face->table_count * sizeof *sorted);
    qsort(sorted, face->table_count, sizeof *sorted, compare_records);
    for (size_t i = 1; i < face->table_count; i++)
        if (sorted[i - 1].tag == sorted[i].tag)
            note(search, FAULT_DUPLICATE_TAG, sorted[i].tag, sorted[i].offset);
    free(sorted);
    return true;
}

/* In a collection, browsers compare a table only with the others of its face. */
static bool is_overlap_rejected(const struct fault_search *search, const struct extent *extent)
{
    const struct container *container = search->container;
    const struct container_table *other =
        container_find(container, search->face, extent->overlaps->tag);
    return !container->info.is_collection ||
           extent->offset < container->directories[search->face].extent.size ||
           (other && &container->tables[other->identity].extent == extent->overlaps);
}

static void visit_extent(const struct fault_search *search, const struct extent *extent)
{
    bool is_in_file = extent_is_in_file(search->container, extent);
    if (!is_in_file || (extent->tag && extent->overlaps)) {
        struct container_fault fault = {is_in_file ? FAULT_OVERLAP : FAULT_PAST_END, search->face,
                                        extent->tag, (uint32_t)extent->offset,
                                        .part = extent->name};
        if (is_in_file ? is_overlap_rejected(search, extent)
                       : extent != &search->container->blocks[BLOCK_SIGNATURE])
            fault.rejected_by = ALL_BROWSERS;
        search->visit(&fault, search->context);
    }
    if (extent->tag && extent->size && extent->offset % 4)
        note(search, FAULT_UNALIGNED, extent->tag, extent->offset);
}

static void visit_places(const struct fault_search *search)
{
    const struct container *container = search->container;
    const struct container_face *face = &container->faces[search->face];
    const struct stored_directory *directory = &container->directories[search->face];
    uint8_t right[sizeof directory->search_fields];
    store_search_fields(right, face->table_count);
    if (container->info.kind == CONTAINER_SFNT &&
        memcmp(right, directory->search_fields, sizeof right) != 0)
        note(search, FAULT_SEARCH_FIELDS, 0, directory->extent.offset);
    visit_extent(search, &directory->extent);
    for (size_t i = 0; container->info.kind != CONTAINER_WOFF2 && i < face->table_count; i++)
        visit_extent(search, &container->tables[face->tables[i].identity].extent);
}

bool damage_visit(struct container *container, container_fault_visitor *visit, void *context,
                  struct report *report)
{
    if (!extents_find_neighbours(container, report))
        return false;
    struct fault_search search = {container, visit, context, 0};
    uint32_t version = container->collection_version;
    if (container->info.is_collection && version != 0x10000 && version != 0x20000)
        visit(&(struct container_fault){FAULT_COLLECTION_VERSION, .found = version,
                                        .part = "collection header", .rejected_by = ALL_BROWSERS},
              context);
    for (size_t i = 0; i < BLOCK_COUNT; i++)
        visit_extent(&search, &container->blocks[i]);
    for (; search.face < container->info.face_count; search.face++) {
        if (!visit_tags(&search, report))
            return false;
        visit_places(&search);
    }
    return true;
}

struct duplicate_check {
    const struct container *container;
    const struct plan *plan; /* NULL when nothing is to be written */
    struct report *report;
    struct container_fault last;
    bool is_refused;
};

static bool edits_table(const struct plan *plan, size_t face, uint32_t tag)
{
    for (size_t i = 0; i < plan->faces[face].count; i++) {
        const struct planned_table *table = plan->faces[face].records[i].table;
        if (table->tag == tag && table->is_edited)
            return true;
    }
    return false;
}

/* Programs differ in which of the two they read, so editing one would not settle the value. */
static void report_duplicate(const struct container_fault *fault, void *context)
{
    struct duplicate_check *check = context;
    if (fault->kind != FAULT_DUPLICATE_TAG || check->is_refused ||
        (fault->face == check->last.face && fault->tag == check->last.tag))
        return;
    check->last = *fault;
    check->is_refused = check->plan && edits_table(check->plan, fault->face, fault->tag);
    struct place outer = container_enter_face(check->container, fault->face, check->report);
    report_add(check->report, check->is_refused ? SEVERITY_ERROR : SEVERITY_WARNING,
               "duplicate-table",
               "the directory lists table '%s' twice, once at offset %lu, and programs differ in "
               "which they read; rebuild the font",
               tag_text(fault->tag).text, (unsigned long)fault->found);
    report_restore(check->report, outer);
}

static bool check_duplicates(struct container *container, const struct plan *plan,
                             struct report *report)
{
    struct duplicate_check check = {
        .container = container, .plan = plan, .report = report, .last.face = SIZE_MAX};
    return damage_visit(container, report_duplicate, &check, report) && !check.is_refused;
}

/* False where the extent is damaged, which is then reported. */
static bool is_sound(const struct container *container, const struct extent *extent,
                     enum severity severity, struct report *report)
{
    if (!extent_is_in_file(container, extent))
        extent_report_past_end(container, extent, severity, report);
    else if (extent->overlaps)
        extent_report_overlap(extent, extent->overlaps, severity, report);
    else
        return true;
    return false;
}

/* Checks the directories, which every write replaces, and the blocks that it must copy whole. */
static bool is_frame_sound(const struct container *container, enum severity severity,
                           struct report *report)
{
    for (size_t i = 0; i < container->info.face_count; i++)
        if (!is_sound(container, &container->directories[i].extent, severity, report))
            return false;
    for (size_t i = 0; i < BLOCK_COUNT; i++) {
        const struct extent *block = &container->blocks[i];
        bool matters =
            i < BLOCK_SIGNATURE || (i > BLOCK_SIGNATURE && extent_is_cut(container, block));
        if (matters && !is_sound(container, block, severity, report))
            return false;
    }
    return true;
}

/* Reports only the table in which the file ends: the later ones are missing for the same reason. */
static bool is_whole(const struct container *container, const struct plan *plan,
                     enum severity severity, struct report *report)
{
    for (size_t i = 0; container->info.kind != CONTAINER_WOFF2 && i < container->table_count; i++) {
        const struct extent *extent = &container->tables[i].extent;
        if (extent_is_cut(container, extent) && (!plan || plan->tables[i].users)) {
            extent_report_past_end(container, extent, severity, report);
            return false;
        }
    }
    return true;
}

bool container_warn_of_damage(struct container *container, struct report *report)
{
    if (!check_duplicates(container, NULL, report))
        return false;
    is_frame_sound(container, SEVERITY_WARNING, report);
    if (container->info.kind == CONTAINER_WOFF2 ||
        !is_whole(container, NULL, SEVERITY_WARNING, report))
        return true;
    for (size_t i = 0; i < container->table_count; i++) {
        const struct extent *extent = &container->tables[i].extent;
        bool was_named = extent->overlaps && extent->overlaps->overlaps == extent &&
                         (extent->overlaps->name || extent->overlaps < extent);
        if (!was_named)
            is_sound(container, extent, SEVERITY_WARNING, report);
    }
    return true;
}

/* In an uncompressed font, a head that was not edited changes in checkSumAdjustment alone, so only
 * an overlap of those four bytes matters. */
static bool check_adjustment(const struct container *container, const struct extent *header,
                             struct report *report)
{
    uint64_t start = header->offset + ADJUSTMENT_OFFSET;
    for (size_t i = 0; header->overlaps && i < container->table_count; i++) {
        const struct extent *other = &container->tables[i].extent;
        bool covers_it = other->size && other->offset < start + 4 && extent_end(other) > start;
        if (covers_it && other != header) {
            extent_report_overlap(header, other, SEVERITY_ERROR, report);
            return false;
        }
    }
    return true;
}

static bool check_table(const struct plan *plan, const struct planned_table *table,
                        struct report *report)
{
    const struct container *container = plan->container;
    if (!table->stored || !table->bytes.data || container->info.kind == CONTAINER_WOFF2)
        return true;
    if (!table->is_edited && container->info.kind == CONTAINER_SFNT)
        return check_adjustment(container, &table->stored->extent, report);
    return is_sound(container, &table->stored->extent, SEVERITY_ERROR, report);
}

bool damage_check_plan(const struct plan *plan, struct report *report)
{
    struct container *container = plan->container;
    /* A truncated file may still be growing, and replacing it would lose the rest. */
    if (!is_whole(container, plan, SEVERITY_ERROR, report) ||
        !is_frame_sound(container, SEVERITY_ERROR, report))
        return false;
    for (size_t i = 0; i < plan->table_count; i++)
        if (!check_table(plan, &plan->tables[i], report))
            return false;
    if (!check_duplicates(container, plan, report))
        return false;
    for (size_t i = 0; i < container->table_count; i++)
        if (plan->tables[i].users && !table_is_in_file(container, &container->tables[i]))
            extent_report_past_end(container, &container->tables[i].extent, SEVERITY_WARNING,
                                   report);
    return true;
}

/* They drop any other table without decompressing it. */
static bool is_read_by_browsers(uint32_t tag)
{
    static const char tags[] = "avarCBDTCBLCCFF CFF2cmapCOLRCPALcvarcvt FeatfpgmfvargaspGDEFGlat"
                               "GlocglyfGPOSGSUBgvarhdmxheadhheahmtxHVARkernlocaLTSHMATHmaxpMVAR"
                               "nameOS/2postprepsbixSileSilfSillSTATVDMXvheavmtxVORGVVAR";
    for (const char *at = tags; *at; at += 4)
        if (load_u32((const uint8_t *)at) == tag)
            return true;
    return false;
}

static void describe_broken_stream(const struct container *container,
                                   const struct stored_table *table, struct container_fault *fault)
{
    fault->cause = "does not decompress to the length that the directory gives";
    fault->rejected_by = ALL_BROWSERS;
    if (container->info.kind == CONTAINER_WOFF2) {
        fault->part = container->blocks[BLOCK_STREAM].name;
        fault->found = (uint32_t)container->blocks[BLOCK_STREAM].offset;
    } else if (table->extent.size > table->length) {
        fault->cause = "is longer compressed than decompressed";
    } else if (!is_read_by_browsers(table->extent.tag)) {
        fault->rejected_by = NULL;
    }
}

static void visit_sums(const struct plan *plan, size_t face, container_fault_visitor *visit,
                       void *context)
{
    for (size_t i = 0; i < plan->faces[face].count; i++) {
        const struct planned_table *table = plan->faces[face].records[i].table;
        const struct container_table *record = plan->faces[face].records[i].old;
        struct container_fault fault = {.face = face, .tag = table->tag};
        if (table->is_broken && table_is_in_file(plan->container, table->stored)) {
            fault.kind = FAULT_BROKEN_STREAM;
            fault.found = record->offset;
            describe_broken_stream(plan->container, table->stored, &fault);
            visit(&fault, context);
        } else if (table->is_summed && table->checksum != record->checksum) {
            fault.kind = FAULT_TABLE_CHECKSUM;
            fault.found = record->checksum;
            fault.expected = table->checksum;
            visit(&fault, context);
        }
    }
}

bool container_audit(struct container *container, container_fault_visitor *visit, void *context,
                     struct report *report)
{
    const struct container_edits no_edits = {0};
    struct plan plan;
    bool read = plan_make(&plan, container, &no_edits, report) &&
                damage_visit(container, visit, context, report) &&
                container->format->sum(&plan, report);
    for (size_t face = 0; read && face < container->info.face_count; face++)
        visit_sums(&plan, face, visit, context);
    read = read && (container->info.kind == CONTAINER_SFNT ||
                    web_visit_faults(&plan, visit, context, report));
    if (read && plan.header && plan.header->adjustment != plan.right_adjustment) {
        struct container_fault fault = {.kind = FAULT_ADJUSTMENT,
                                        .tag = plan.header->tag,
                                        .found = plan.header->adjustment,
                                        .expected = plan.right_adjustment};
        visit(&fault, context);
    }
    plan_free(&plan);
    return read;
}

static void note_breakage(const struct container_fault *fault, void *context)
{
    *(bool *)context |= fault->kind == FAULT_PAST_END || fault->kind == FAULT_BROKEN_STREAM ||
                        fault->kind == FAULT_WEB_TRANSFORM ||
                        (fault->kind == FAULT_WEB_LAYOUT && !fault->is_tolerated);
}

bool container_is_broken(struct container *container, struct report *report)
{
    bool is_broken = false;
    return container_audit(container, note_breakage, &is_broken, report) && is_broken;
}
