#include "container/plan.h"

#include "container/extents.h"

#include <stdlib.h>

/* An edit, and the stored table that it is for. */
struct request {
    const struct table_edit *edit;
    size_t identity; /* SIZE_MAX where the table is added */
};

void *plan_allocate(struct plan *plan, size_t count, size_t item_size, struct report *report)
{
    void *items = arena_alloc(&plan->arena, count, item_size);
    if (!items)
        report_no_memory(report);
    return items;
}

static void list_tables(struct plan *plan)
{
    struct container *container = plan->container;
    plan->table_count = container->table_count;
    for (size_t i = 0; i < container->table_count; i++) {
        struct stored_table *stored = &container->tables[i];
        plan->tables[i] = (struct planned_table){.tag = stored->extent.tag,
                                                 .length = stored->length,
                                                 .stored = stored,
                                                 .offset = (uint32_t)stored->extent.offset};
    }
}

/* An added table goes where its tag belongs, and the other records keep their order. */
static void add_record(struct planned_face *face, struct planned_table *table)
{
    size_t at = 0;
    while (at < face->count && face->records[at].table->tag < table->tag)
        at++;
    memmove(face->records + at + 1, face->records + at, (face->count - at) * sizeof *face->records);
    face->records[at] = (struct planned_record){.table = table};
    face->count++;
}

static bool list_records(struct plan *plan, struct report *report)
{
    const struct container_info *info = &plan->container->info;
    const struct container_edits *edits = plan->edits;
    /* Until the room is shared out, each count is that of the face's edits. */
    for (size_t i = 0; i < edits->table_count; i++)
        plan->faces[edits->tables[i].face].count++;
    struct planned_record *room = plan_allocate(
        plan, plan->container->record_count + edits->table_count, sizeof *room, report);
    for (size_t f = 0; room && f < info->face_count; f++) {
        struct planned_face *face = &plan->faces[f];
        face->records = room;
        room += info->faces[f].table_count + face->count;
        face->count = 0;
        for (size_t i = 0; i < info->faces[f].table_count; i++) {
            const struct container_table *old = &info->faces[f].tables[i];
            if (old->tag == TAG_DSIG && edits->file.drop_signature)
                continue;
            struct planned_table *table = &plan->tables[old->identity];
            face->records[face->count++] = (struct planned_record){table, old};
            table->users++;
        }
    }
    /* A WOFF2 collection can hold a table that no face lists. It stays. */
    for (size_t i = 0; i < plan->table_count; i++)
        if (!plan->tables[i].users && plan->tables[i].tag != TAG_DSIG)
            plan->tables[i].users = 1;
    return room != NULL;
}

static void remove_records(struct planned_face *face, uint32_t tag)
{
    size_t kept = 0;
    for (size_t i = 0; i < face->count; i++) {
        if (face->records[i].table->tag == tag)
            face->records[i].table->users--;
        else
            face->records[kept++] = face->records[i];
    }
    face->count = kept;
}

static int compare_contents(const struct request *a, const struct request *b)
{
    struct span first = a->edit->bytes;
    struct span second = b->edit->bytes;
    if (a->identity != b->identity)
        return order_of(a->identity, b->identity);
    if (a->edit->tag != b->edit->tag)
        return order_of(a->edit->tag, b->edit->tag);
    if (a->edit->removes != b->edit->removes)
        return order_of(a->edit->removes, b->edit->removes);
    if (first.size != second.size)
        return order_of(first.size, second.size);
    /* The faces of a collection pass one large CFF, which is not compared with itself. */
    return first.size && first.data != second.data ? memcmp(first.data, second.data, first.size)
                                                   : 0;
}

static int compare_requests(const void *left, const void *right)
{
    const struct request *a = left;
    const struct request *b = right;
    int order = compare_contents(a, b);
    return order ? order : (a->edit > b->edit) - (a->edit < b->edit);
}

/* Gives each edit the number of the first one that asks the same of the same table. */
static bool find_leaders(struct plan *plan, size_t *leaders, struct report *report)
{
    const struct container_edits *edits = plan->edits;
    struct request *requests = plan_allocate(plan, edits->table_count, sizeof *requests, report);
    if (!requests)
        return false;
    for (size_t i = 0; i < edits->table_count; i++) {
        const struct table_edit *edit = &edits->tables[i];
        const struct container_table *old = container_find(plan->container, edit->face, edit->tag);
        requests[i] = (struct request){edit, old ? old->identity : SIZE_MAX};
    }
    qsort(requests, edits->table_count, sizeof *requests, compare_requests);
    for (size_t i = 0, first = 0; i < edits->table_count; i++) {
        if (compare_contents(&requests[first], &requests[i]))
            first = i;
        leaders[requests[i].edit - edits->tables] = (size_t)(requests[first].edit - edits->tables);
    }
    return true;
}

static struct planned_record *find_record(struct plan *plan, size_t index, uint32_t tag)
{
    const struct container_table *old = container_find(plan->container, index, tag);
    struct planned_face *face = &plan->faces[index];
    for (size_t i = 0; i < face->count; i++)
        if (face->records[i].old == old && face->records[i].table->tag == tag)
            return &face->records[i];
    return NULL;
}

/* New bytes take the old table's place if no face still wants it, and are appended otherwise. An
 * empty table, or one with no stored bytes, has no place of its own. */
static struct planned_table *place_edit(struct plan *plan, const struct table_edit *edit,
                                        struct planned_table *old)
{
    bool takes_place = old && old->users == 0 && old->length > 0 && old->stored->extent.size > 0;
    struct planned_table *table = takes_place ? old : &plan->tables[plan->table_count++];
    table->tag = edit->tag;
    table->length = (uint32_t)edit->bytes.size;
    table->bytes = edit->bytes.size ? edit->bytes : span_of_string("");
    table->is_edited = true;
    return table;
}

static bool apply_edits(struct plan *plan, struct report *report)
{
    const struct container_edits *edits = plan->edits;
    size_t *leaders = plan_allocate(plan, 2 * edits->table_count, sizeof *leaders, report);
    if (!leaders || !find_leaders(plan, leaders, report))
        return false;
    size_t *placed = leaders + edits->table_count;
    for (size_t i = 0; i < edits->table_count; i++) {
        struct planned_record *record =
            find_record(plan, edits->tables[i].face, edits->tables[i].tag);
        if (edits->tables[i].removes)
            remove_records(&plan->faces[edits->tables[i].face], edits->tables[i].tag);
        else if (record)
            record->table->users--;
    }
    for (size_t i = 0; i < edits->table_count; i++) {
        const struct table_edit *edit = &edits->tables[i];
        if (edit->removes)
            continue;
        struct planned_record *record = find_record(plan, edit->face, edit->tag);
        struct planned_table *table = leaders[i] < i
                                          ? &plan->tables[placed[leaders[i]]]
                                          : place_edit(plan, edit, record ? record->table : NULL);
        placed[i] = (size_t)(table - plan->tables);
        table->users++;
        if (record)
            record->table = table;
        else
            add_record(&plan->faces[edit->face], table);
    }
    return true;
}

static int compare_tags(const void *left, const void *right)
{
    const struct planned_table *a = ((const struct planned_record *)left)->table;
    const struct planned_table *b = ((const struct planned_record *)right)->table;
    if (a->tag != b->tag)
        return order_of(a->tag, b->tag);
    /* Of two with one tag the first counts, so it stays first. */
    return order_of((uintptr_t)((const struct planned_record *)left)->old,
                    (uintptr_t)((const struct planned_record *)right)->old);
}

/* Whatever an edit's bytes hold for checkSumAdjustment, it starts from the font's own value.
 * Where the format gives it no meaning it stays, unless dates are fixed: it carries the old ones.
 */
static bool prepare_header(struct plan *plan, size_t face, struct report *report)
{
    struct container *container = plan->container;
    const struct planned_record *record = find_record(plan, face, TAG_HEAD);
    if (!record)
        record = find_record(plan, face, TAG_BHED);
    const size_t needed = ADJUSTMENT_OFFSET + 4;
    if (!record || record->table->has_adjustment || record->table->length < needed)
        return true;
    struct planned_table *table = record->table;
    bool is_defined = !container->info.is_collection && container->info.kind != CONTAINER_WOFF2;
    bool is_cleared = !is_defined && plan->edits->file.fixed_dates;
    bool is_written = is_defined || is_cleared;
    struct span old = {0};
    if (record->old) {
        struct stored_table *stored = &container->tables[record->old->identity];
        if (container_load(container, stored, is_written ? SIZE_MAX : needed, report) ==
            DECODING_FAILED)
            return false;
        old = stored->bytes;
    }
    if (!table->is_edited && old.size < (is_written ? table->length : needed))
        return true;
    struct reader adjustment = reader_at(old, ADJUSTMENT_OFFSET);
    table->adjustment = is_cleared ? 0 : read_u32(&adjustment);
    table->has_adjustment = true;
    if (!table->is_edited && !is_written)
        return true;

    uint8_t *copy = arena_copy(&plan->arena, table->is_edited ? table->bytes : old);
    if (!copy)
        return report_no_memory(report);
    store_u32(copy + ADJUSTMENT_OFFSET, table->adjustment);
    table->bytes = (struct span){copy, table->length};
    if (is_defined) {
        plan->header = table;
        plan->header_bytes = copy;
    }
    return true;
}

bool plan_make(struct plan *plan, struct container *container, const struct container_edits *edits,
               struct report *report)
{
    *plan = (struct plan){.container = container, .edits = edits};
    plan->faces = plan_allocate(plan, container->info.face_count, sizeof *plan->faces, report);
    if (!plan->faces)
        return false;
    plan->tables = plan_allocate(plan, container->table_count + edits->table_count,
                                 sizeof *plan->tables, report);
    if (!plan->tables)
        return false;
    list_tables(plan);
    if (!extents_find_neighbours(container, report) || !list_records(plan, report) ||
        !apply_edits(plan, report))
        return false;
    for (size_t f = 0; f < container->info.face_count; f++) {
        struct planned_face *face = &plan->faces[f];
        /* A WOFF2 directory is in the order of the data, and need not be sorted. */
        if (edits->file.repair_directory && container->info.kind != CONTAINER_WOFF2)
            qsort(face->records, face->count, sizeof *face->records, compare_tags);
        if (!prepare_header(plan, f, report))
            return false;
    }
    return true;
}

void plan_free(struct plan *plan)
{
    arena_free(&plan->arena);
}

bool plan_deliver(struct plan *plan, const struct splice_list *splices, struct sink *sink,
                  struct report *report)
{
    return sink ? splice_stream(splices, NULL, 0, sink, report)
                : splice_compare(splices, &plan->alters_file, report);
}

void planned_table_set_sum(struct planned_table *table, uint32_t sum)
{
    table->checksum = sum - table->adjustment;
    table->is_summed = true;
}

uint32_t planned_record_checksum(const struct planned_record *record)
{
    return record->table->is_summed || !record->old ? record->table->checksum
                                                    : record->old->checksum;
}
