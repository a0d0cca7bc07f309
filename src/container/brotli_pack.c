#include "container/brotli_pack.h"

#include <brotli/encode.h>
#include <setjmp.h>
#include <stdlib.h>

enum {
    FAST_QUALITY = 5
};

/* Brotli's encoder calls exit when an allocation fails. So its allocator never returns NULL: it
 * jumps out instead, and keeps a list of what is then to be freed. */
struct allocation {
    struct allocation *previous;
    struct allocation *next;
    max_align_t contents[];
};

struct heap {
    struct allocation *first;
    jmp_buf exhausted;
};

static void *allocate(void *opaque, size_t size)
{
    struct heap *heap = opaque;
    struct allocation *allocation = malloc(sizeof *allocation + size);
    if (!allocation)
        longjmp(heap->exhausted, 1);
    allocation->previous = NULL;
    allocation->next = heap->first;
    if (heap->first)
        heap->first->previous = allocation;
    heap->first = allocation;
    return allocation->contents;
}

static void release(void *opaque, void *address)
{
    if (!address)
        return;
    struct heap *heap = opaque;
    struct allocation *allocation =
        (struct allocation *)((char *)address - offsetof(struct allocation, contents));
    *(allocation->previous ? &allocation->previous->next : &heap->first) = allocation->next;
    if (allocation->next)
        allocation->next->previous = allocation->previous;
    free(allocation);
}

/* The window that other WOFF2 encoders use, or a wider one for a font that does not fit in it. */
static uint32_t window_bits(size_t size)
{
    uint32_t bits = BROTLI_DEFAULT_WINDOW;
    while (bits < BROTLI_MAX_WINDOW_BITS && size >> bits)
        bits++;
    return bits;
}

static bool encode(struct heap *heap, struct span bytes, bool fast, struct buffer *out)
{
    BrotliEncoderState *brotli = BrotliEncoderCreateInstance(allocate, release, heap);
    BrotliEncoderSetParameter(brotli, BROTLI_PARAM_MODE, BROTLI_MODE_FONT);
    BrotliEncoderSetParameter(brotli, BROTLI_PARAM_QUALITY,
                              fast ? FAST_QUALITY : BROTLI_MAX_QUALITY);
    BrotliEncoderSetParameter(brotli, BROTLI_PARAM_LGWIN, window_bits(bytes.size));
    BrotliEncoderSetParameter(brotli, BROTLI_PARAM_SIZE_HINT, (uint32_t)bytes.size);
    bool working = true;
    while (working && !BrotliEncoderIsFinished(brotli)) {
        size_t size = 0;
        working = BrotliEncoderCompressStream(brotli, BROTLI_OPERATION_FINISH, &bytes.size,
                                              &bytes.data, &size, NULL, NULL);
        const uint8_t *output = BrotliEncoderTakeOutput(brotli, &size);
        buffer_append(out, output, size);
    }
    BrotliEncoderDestroyInstance(brotli);
    return working && !out->failed;
}

static bool encode_or_jump_back(struct heap *heap, struct span bytes, bool fast, struct buffer *out)
{
    if (setjmp(heap->exhausted))
        return false;
    return encode(heap, bytes, fast, out);
}

bool brotli_pack(struct span bytes, bool fast, struct buffer *out, struct report *report)
{
    struct heap heap = {.first = NULL};
    bool packed = encode_or_jump_back(&heap, bytes, fast, out);
    while (heap.first) {
        struct allocation *next = heap.first->next;
        free(heap.first);
        heap.first = next;
    }
    return packed || report_no_memory(report);
}
