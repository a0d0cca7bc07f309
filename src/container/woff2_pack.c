/* Makes the Brotli stream of an edited WOFF2: from the old stream if it may, or else afresh. */
#include "container/woff2.h"

#include "brotli/streams.h"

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

static bool may_reuse(const struct file_edits *edits)
{
    return edits->recompression == RECOMPRESS_NEVER ||
           (edits->recompression == RECOMPRESS_AS_NEEDED && !edits->fixed_dates);
}

/* Leaves `packed` empty where the text is better compressed afresh. */
static bool reuse(struct plan *plan, const struct text_edit *edit, struct buffer *packed,
                  struct report *report)
{
    const struct file_edits *edits = &plan->edits->file;
    const struct extent *old = &plan->container->blocks[BLOCK_STREAM];
    uint8_t *stream = plan_allocate(plan, (size_t)old->size, 1, report);
    if (!stream ||
        !source_read(plan->container->source, old->offset, stream, (size_t)old->size, report))
        return false;
    bool even_if_wasteful = edits->fast || edits->recompression == RECOMPRESS_NEVER;
    return brotli_reuse((struct span){stream, (size_t)old->size}, edit, even_if_wasteful, packed) !=
               REUSE_LACKED_MEMORY ||
           report_no_memory(report);
}

/* May take the text, and leave it empty. */
static bool pack_afresh(struct plan *plan, struct buffer *text, size_t least_size,
                        struct buffer *packed, struct report *report)
{
    struct fresh_stream *fresh = &plan->container->fresh;
    bool fast = plan->edits->file.fast;
    if (!fresh->packed.size || fresh->packed.size < least_size || fresh->is_fast != fast ||
        !span_equal(buffer_span(&fresh->text), buffer_span(text))) {
        buffer_free(&fresh->text);
        buffer_free(&fresh->packed);
        *fresh = (struct fresh_stream){.text = *text, .is_fast = fast};
        *text = (struct buffer){0};
        if (!brotli_pack(buffer_span(&fresh->text), fast, least_size, &fresh->packed, report)) {
            buffer_free(&fresh->packed);
            return false;
        }
    }
    buffer_append_span(packed, buffer_span(&fresh->packed));
    return !packed->failed || report_no_memory(report);
}

bool woff2_pack(struct plan *plan, size_t directory_size, struct buffer *packed,
                struct report *report)
{
    struct text_part *parts = plan_allocate(plan, plan->table_count, sizeof *parts, report);
    struct text_edit edit = {.parts = parts};
    if (!parts || woff2_stream_read(plan->container, SIZE_MAX, &edit.old_text, report) != DECODED)
        return false;
    struct buffer text = {0};
    edit.part_count = join_tables(plan, edit.old_text, &text, parts);
    edit.new_text = buffer_span(&text);
    bool ok = (!text.failed || report_no_memory(report)) &&
              (!may_reuse(&plan->edits->file) || reuse(plan, &edit, packed, report));
    size_t least_size = text.size / WOFF2_MOST_EXPANSION + 1;
    least_size = least_size > directory_size ? least_size - directory_size : 1;
    if (ok && packed->size < least_size) {
        buffer_truncate(packed, 0);
        ok = pack_afresh(plan, &text, least_size, packed, report);
    }
    buffer_free(&text);
    return ok;
}
