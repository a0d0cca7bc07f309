/* Finds the checksums that were wrong in the file as it was opened. */
#include "container/faults.h"

#include "base/checksum.h"
#include "container/extents.h"

#include <stdlib.h>

enum {
    PIECE_SIZE = 65536
};

/* A plain font's table may be too large to keep. */
static bool sum_in_pieces(struct source *source, const struct container_table *table,
                          uint32_t *checksum, struct report *report)
{
    struct running_sum sum = {0};
    uint8_t *piece = malloc(PIECE_SIZE);
    bool ok = piece || report_no_memory(report);
    while (ok && sum.position < table->length) {
        uint64_t rest = table->length - sum.position;
        size_t size = rest < PIECE_SIZE ? (size_t)rest : PIECE_SIZE;
        ok = source_read(source, table->offset + sum.position, piece, size, report);
        if (ok)
            running_sum_add(&sum, (struct span){piece, size});
    }
    free(piece);
    *checksum = checksum_between(&(struct running_sum){0}, &sum);
    return ok;
}

static bool sum_table(struct container *container, const struct container_table *table,
                      struct report *report)
{
    struct stored_table *stored = &container->tables[table->identity];
    struct span bytes;
    if (container->info.kind == CONTAINER_SFNT && stored->bytes.size < table->length)
        return sum_in_pieces(container->source, table, &stored->sum, report);
    if (!container_read(container, table, SIZE_MAX, &bytes, report))
        return false;
    stored->sum = checksum_of(bytes);
    return true;
}

bool container_test_checksum(struct container *container, const struct container_table *table,
                             bool *is_wrong, struct report *report)
{
    struct stored_table *stored = &container->tables[table->identity];
    *is_wrong = false;
    if (container->info.kind == CONTAINER_WOFF2)
        return true;
    if (!stored->is_summed && !sum_table(container, table, report))
        return false;
    stored->is_summed = true;
    /* head's checksum should leave checkSumAdjustment out, but in some collections it counts. */
    struct span header = {0};
    if ((table->tag == TAG_HEAD || table->tag == TAG_BHED) &&
        !container_read(container, table, ADJUSTMENT_OFFSET + 4, &header, report))
        return false;
    struct reader adjustment = reader_at(header, ADJUSTMENT_OFFSET);
    uint32_t excess = stored->sum - table->checksum;
    *is_wrong = excess != 0 && excess != read_u32(&adjustment);
    return true;
}

void container_guard_checksums(struct container *container, checksum_guard *guard, void *context)
{
    container->guard = guard;
    container->guard_context = context;
}

/* The writer has summed the tables that stay. One that is replaced need not have been readable. */
static bool mark_if_stale(struct container *container, struct planned_record *record,
                          struct report *report)
{
    struct report attempt = {0};
    if (!record->table->is_edited)
        record->was_stale = planned_record_checksum(record) != record->old->checksum;
    else if (record->old && table_is_in_file(container, &container->tables[record->old->identity]))
        container_test_checksum(container, record->old, &record->was_stale, &attempt);
    return attempt_finish(&attempt, report);
}

bool checksums_ask_guard(const struct plan *plan, struct report *report)
{
    const struct container *container = plan->container;
    return plan->edits->file.repair_checksums || !container->guard ||
           container->guard(container->guard_context, report);
}

bool checksums_find_stale(const struct plan *plan, struct report *report)
{
    struct container *container = plan->container;
    bool any_was_stale = false;
    for (size_t face = 0; face < container->info.face_count; face++) {
        for (size_t i = 0; i < plan->faces[face].count; i++) {
            struct planned_record *record = &plan->faces[face].records[i];
            if (!mark_if_stale(container, record, report))
                return false;
            any_was_stale |= record->was_stale;
        }
    }
    return !any_was_stale || checksums_ask_guard(plan, report);
}
