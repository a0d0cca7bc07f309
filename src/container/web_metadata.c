#include "container/web.h"

#include "base/font_limits.h"
#include "base/report.h"
#include "brotli/streams.h"
#include "container/extents.h"

#define ZLIB_CONST
#include <zlib.h>

static enum decoding out_of_memory(struct report *report)
{
    report_no_memory(report);
    return DECODING_FAILED;
}

static enum decoding inflate_block(struct span packed, uint8_t *text, size_t length,
                                   struct report *report)
{
    uLongf size = (uLongf)length;
    int status = uncompress(text, &size, packed.data, (uLong)packed.size);
    if (status == Z_MEM_ERROR)
        return out_of_memory(report);
    return status == Z_OK && size == length ? DECODED : DECODING_BROKEN;
}

static enum decoding unpack_block(struct span packed, uint8_t *text, size_t length,
                                  struct report *report)
{
    struct brotli_unpacker *unpacker = brotli_unpacker_open();
    if (!unpacker)
        return out_of_memory(report);
    enum unpacking result;
    size_t size = 0;
    struct span part;
    while ((result = brotli_unpack(unpacker, &packed, &part)) == UNPACKING_GAVE_TEXT &&
           part.size <= length - size) {
        memcpy(text + size, part.data, part.size);
        size += part.size;
    }
    brotli_unpacker_close(unpacker);
    if (result == UNPACKING_LACKED_MEMORY)
        return out_of_memory(report);
    return result == UNPACKING_ENDED && size == length ? DECODED : DECODING_BROKEN;
}

static enum decoding decode(struct container *container, struct report *report)
{
    const struct extent *block = &container->blocks[BLOCK_METADATA];
    size_t length = container->web_metadata_length;
    if (!extent_is_in_file(container, block) || length == 0)
        return DECODING_BROKEN;
    struct buffer packed = {0};
    uint8_t *text = arena_alloc(&container->arena, length, 1);
    enum decoding result = DECODING_FAILED;
    if (!text || !buffer_extend(&packed, (size_t)block->size))
        report_no_memory(report);
    else if (source_read(container->source, block->offset, packed.data, packed.size, report))
        result = (container->info.kind == CONTAINER_WOFF ? inflate_block : unpack_block)(
            buffer_span(&packed), text, length, report);
    buffer_free(&packed);
    if (result == DECODED)
        container->web_metadata = (struct span){text, length};
    return result;
}

bool web_metadata_is_past_limit(const struct container *container)
{
    return container->web_metadata_length > LIMIT_WEB_METADATA ||
           container->blocks[BLOCK_METADATA].size > (uint64_t)2 * LIMIT_WEB_METADATA;
}

bool container_read_web_metadata(struct container *container, struct span *text,
                                 struct report *report)
{
    if (container->info.has_web_metadata && !container->web_metadata.size) {
        if (web_metadata_is_past_limit(container))
            return report_error(report, "limit-exceeded",
                                "WOFF.metadata is longer than the limit of %d MiB",
                                LIMIT_WEB_METADATA / MEBIBYTE);
        enum decoding result = decode(container, report);
        if (result == DECODING_BROKEN)
            report_error(report, "broken-stream",
                         "WOFF.metadata cannot be decompressed; set it anew or unset it");
        if (result != DECODED)
            return false;
    }
    *text = container->web_metadata;
    return true;
}

bool web_metadata_would_change(struct container *container, const struct file_edits *edits,
                               bool *changes, struct report *report)
{
    struct report attempt = {0};
    struct span old = {0};
    *changes =
        edits->sets_web_metadata && (!container_read_web_metadata(container, &old, &attempt) ||
                                     !span_equal(old, edits->web_metadata));
    return attempt_finish(&attempt, report);
}

static bool deflate_block(struct span text, struct buffer *packed, struct report *report)
{
    uLongf size = compressBound((uLong)text.size);
    if (!buffer_extend(packed, size) ||
        compress2(packed->data, &size, text.data, (uLong)text.size, Z_BEST_COMPRESSION) != Z_OK)
        return report_no_memory(report);
    buffer_truncate(packed, size);
    return true;
}

static bool encode(struct plan *plan, struct span text, struct report *report)
{
    struct buffer packed = {0};
    bool ok = plan->container->info.kind == CONTAINER_WOFF
                  ? deflate_block(text, &packed, report)
                  : brotli_pack(text, false, 0, &packed, report);
    plan->metadata.packed =
        (struct span){arena_copy(&plan->arena, buffer_span(&packed)), packed.size};
    buffer_free(&packed);
    return ok && (plan->metadata.packed.data || report_no_memory(report));
}

bool web_metadata_place(struct plan *plan, struct splice_list *splices, struct report *report)
{
    struct container *container = plan->container;
    struct span text = plan->edits->file.web_metadata;
    if (!web_metadata_would_change(container, &plan->edits->file, &plan->metadata.is_new, report))
        return false;
    if (!plan->metadata.is_new)
        return true;
    if (text.size && !plan->metadata.packed.size && !encode(plan, text, report))
        return false;

    const struct extent *old = &container->blocks[BLOCK_METADATA];
    const struct extent *private_data = &container->blocks[BLOCK_PRIVATE];
    struct splice splice = {.offset = private_data->size ? private_data->offset : container->size,
                            .bytes = plan->metadata.packed,
                            .is_aligned = text.size > 0,
                            .placed = &plan->metadata.offset};
    if (old->size) {
        splice.offset = old->offset;
        splice.removed = old->size + (old->gap < 4 ? old->gap : 0);
    }
    /* The last block of a file has no padding. */
    if (splice.offset + splice.removed < container->size)
        splice.padding = (uint8_t)(pad4(splice.bytes.size) - splice.bytes.size);
    return splice_add(splices, splice, report);
}
