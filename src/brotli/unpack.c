#include "brotli/streams.h"

#include <brotli/decode.h>

/* An unpacker is the library's decoder, under a name that needs none of its headers. */
struct brotli_unpacker *brotli_unpacker_open(void)
{
    return (struct brotli_unpacker *)BrotliDecoderCreateInstance(NULL, NULL, NULL);
}

void brotli_unpacker_close(struct brotli_unpacker *unpacker)
{
    BrotliDecoderDestroyInstance((BrotliDecoderState *)unpacker);
}

enum unpacking brotli_unpack(struct brotli_unpacker *unpacker, struct span *input,
                             struct span *text)
{
    BrotliDecoderState *decoder = (BrotliDecoderState *)unpacker;
    BrotliDecoderResult result = BROTLI_DECODER_RESULT_NEEDS_MORE_OUTPUT;
    while (result == BROTLI_DECODER_RESULT_NEEDS_MORE_OUTPUT &&
           !BrotliDecoderHasMoreOutput(decoder)) {
        size_t no_room = 0;
        result = BrotliDecoderDecompressStream(decoder, &input->size, &input->data, &no_room, NULL,
                                               NULL);
    }
    text->size = 0;
    if (BrotliDecoderHasMoreOutput(decoder)) {
        text->data = BrotliDecoderTakeOutput(decoder, &text->size);
        return text->size ? UNPACKING_GAVE_TEXT : UNPACKING_BROKEN;
    }
    if (result != BROTLI_DECODER_RESULT_ERROR)
        return result == BROTLI_DECODER_RESULT_SUCCESS ? UNPACKING_ENDED : UNPACKING_NEEDS_INPUT;
    BrotliDecoderErrorCode code = BrotliDecoderGetErrorCode(decoder);
    bool lacked_memory = code <= BROTLI_DECODER_ERROR_ALLOC_CONTEXT_MODES &&
                         code >= BROTLI_DECODER_ERROR_ALLOC_BLOCK_TYPE_TREES;
    return lacked_memory ? UNPACKING_LACKED_MEMORY : UNPACKING_BROKEN;
}
