/* Makes the Brotli stream of an edited WOFF2: from the old stream if it may, or else afresh. */
#include "container/woff2.h"

#include "brotli/pack.h"
#include "brotli/reuse.h"

static struct span new_bytes(const struct planned_table *table, struct span old_text)
{
    if (table->bytes.data)
        return table->bytes;
    return (struct span){old_text.data + table->stored->extent.offset,
                         (size_t)table->stored->extent.size};
}

/* `parts` has room for every table. */
static size_t join_tables(const struct plan *plan, struct span old_text, struct buffer *text,
                          struct text_part *parts)
{
    size_t count = 0;
    for (size_t i = 0; i < plan->table_count; i++) {
        const struct planned_table *table = &plan->tables[i];
        if (!table->users)
            continue;
        size_t start = text->size;
        buffer_append_span(text, new_bytes(table, old_text));
        if (table->stored)
            parts[count++] = (struct text_part){(uint32_t)table->stored->extent.offset,
                                                (uint32_t)extent_end(&table->stored->extent),
                                                (uint32_t)start, (uint32_t)text->size};
    }
    return count;
}

static bool may_reuse(const struct container_edits *edits)
{
    return edits->recompression == RECOMPRESS_NEVER ||
           (edits->recompression == RECOMPRESS_AS_NEEDED && !edits->file.fixes_dates);
}

static bool pack_text(struct plan *plan, const struct text_edit *edit, struct buffer *packed,
                      struct report *report)
{
    const struct container_edits *edits = plan->edits;
    if (may_reuse(edits)) {
        const struct extent *old = &plan->container->blocks[BLOCK_STREAM];
        uint8_t *stream = plan_allocate(plan, (size_t)old->size, 1, report);
        if (!stream ||
            !source_read(plan->container->source, old->offset, stream, (size_t)old->size, report))
            return false;
        bool even_if_wasteful = edits->fast || edits->recompression == RECOMPRESS_NEVER;
        enum reuse result =
            brotli_reuse((struct span){stream, (size_t)old->size}, edit, even_if_wasteful, packed);
        if (result == REUSE_DONE)
            return true;
        if (result == REUSE_LACKED_MEMORY)
            return report_no_memory(report);
    }
    return brotli_pack(edit->new_text, edits->fast, packed, report);
}

bool woff2_pack(struct plan *plan, struct buffer *packed, struct report *report)
{
    struct text_part *parts = plan_allocate(plan, plan->table_count, sizeof *parts, report);
    struct text_edit edit = {.parts = parts};
    if (!parts || woff2_stream_read(plan->container, SIZE_MAX, &edit.old_text, report) != DECODED)
        return false;
    struct buffer text = {0};
    edit.part_count = join_tables(plan, edit.old_text, &text, parts);
    edit.new_text = buffer_span(&text);
    bool ok = text.failed ? report_no_memory(report) : pack_text(plan, &edit, packed, report);
    buffer_free(&text);
    return ok;
}
