#include "brotli/streams.h"

#include <brotli/encode.h>
#include <setjmp.h>
#include <stdlib.h>

enum {
    FAST_QUALITY = 5,
    /* On fonts, the smallest input block mostly gives smaller output than Brotli's own choice. */
    BLOCK_BITS = BROTLI_MIN_INPUT_BLOCK_BITS,
    SMALL_INPUT = 64 * 1024
};

/* How distances are coded. The first is Brotli's setting for fonts. For a small font the winner is
 * a matter of luck, worth up to 1%, and trying each takes little time. */
static const struct distance_code {
    uint32_t postfix_bits;
    uint32_t direct_codes;
} distance_codes[] = {{1, 12}, {0, 8}, {2, 16}};

struct attempt {
    struct span bytes;
    bool fast;
    struct distance_code distances;
    size_t padding;
    struct buffer packed;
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

/* Brotli calls it metadata. */
static bool emit_padding(struct heap *heap, BrotliEncoderState *brotli, struct attempt *attempt)
{
    struct span zeros = {memset(allocate(heap, attempt->padding), 0, attempt->padding),
                         attempt->padding};
    uint8_t piece[4096];
    while (zeros.size) {
        uint8_t *next = piece;
        size_t room = sizeof piece;
        if (!BrotliEncoderCompressStream(brotli, BROTLI_OPERATION_EMIT_METADATA, &zeros.size,
                                         &zeros.data, &room, &next, NULL))
            return false;
        buffer_append(&attempt->packed, piece, sizeof piece - room);
    }
    return true;
}

static bool encode(struct heap *heap, struct attempt *attempt)
{
    struct span bytes = attempt->bytes;
    BrotliEncoderState *brotli = BrotliEncoderCreateInstance(allocate, release, heap);
    BrotliEncoderSetParameter(brotli, BROTLI_PARAM_NPOSTFIX, attempt->distances.postfix_bits);
    BrotliEncoderSetParameter(brotli, BROTLI_PARAM_NDIRECT, attempt->distances.direct_codes);
    BrotliEncoderSetParameter(brotli, BROTLI_PARAM_LGBLOCK, BLOCK_BITS);
    BrotliEncoderSetParameter(brotli, BROTLI_PARAM_QUALITY,
                              attempt->fast ? FAST_QUALITY : BROTLI_MAX_QUALITY);
    BrotliEncoderSetParameter(brotli, BROTLI_PARAM_LGWIN, window_bits(bytes.size));
    BrotliEncoderSetParameter(brotli, BROTLI_PARAM_SIZE_HINT, (uint32_t)bytes.size);
    bool working = !attempt->padding || emit_padding(heap, brotli, attempt);
    while (working && !BrotliEncoderIsFinished(brotli)) {
        size_t size = 0;
        working = BrotliEncoderCompressStream(brotli, BROTLI_OPERATION_FINISH, &bytes.size,
                                              &bytes.data, &size, NULL, NULL);
        const uint8_t *output = BrotliEncoderTakeOutput(brotli, &size);
        buffer_append(&attempt->packed, output, size);
    }
    BrotliEncoderDestroyInstance(brotli);
    return working && !attempt->packed.failed;
}

static bool encode_or_jump_back(struct heap *heap, struct attempt *attempt)
{
    if (setjmp(heap->exhausted))
        return false;
    return encode(heap, attempt);
}

static bool make_attempt(struct attempt *attempt)
{
    struct heap heap = {.first = NULL};
    bool packed = encode_or_jump_back(&heap, attempt);
    while (heap.first) {
        struct allocation *next = heap.first->next;
        free(heap.first);
        heap.first = next;
    }
    return packed;
}

bool brotli_pack(struct span bytes, bool fast, size_t least_size, struct buffer *out,
                 struct report *report)
{
    size_t attempts = fast || bytes.size > SMALL_INPUT ? 1 : COUNT_OF(distance_codes);
    bool packed = true;
    for (size_t i = 0; packed && i < attempts; i++) {
        struct attempt attempt = {.bytes = bytes, .fast = fast, .distances = distance_codes[i]};
        packed = make_attempt(&attempt);
        if (packed && (i == 0 || attempt.packed.size < out->size)) {
            buffer_free(out);
            *out = attempt.packed;
        } else {
            buffer_free(&attempt.packed);
        }
    }
    struct attempt padded = {.bytes = bytes, .fast = fast, .distances = distance_codes[0]};
    while (packed && out->size < least_size) {
        padded.padding += least_size - out->size;
        padded.packed = (struct buffer){0};
        packed = make_attempt(&padded);
        buffer_free(out);
        *out = padded.packed;
    }
    return packed || report_no_memory(report);
}
