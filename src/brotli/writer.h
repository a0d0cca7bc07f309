/* Writes a stream, one meta-block at a time. Where memory runs out, `bits.bytes.failed` is set. */
#ifndef OTMETA_BROTLI_WRITER_H
#define OTMETA_BROTLI_WRITER_H

#include "brotli/meta_block.h"

struct stream_writer {
    struct bit_buffer bits;
    struct span old_stream; /* which the models' bit ranges are of */
    struct span text;
    uint32_t window;
    uint32_t position; /* how much of the text has been written */
    bool is_ended;
    struct distance_ring ring;
};

void stream_writer_open(struct stream_writer *writer, struct span old_stream, struct span text,
                        unsigned window_bits);
/* Writes the text up to `end` in the manner of `model`, as however many meta-blocks that takes.
 * The copies lie in that text, and the model's switches are at their positions in it. */
void stream_writer_add(struct stream_writer *writer, const struct meta_block *model, uint32_t end,
                       struct copy *copies, size_t copy_count);
void stream_writer_finish(struct stream_writer *writer);

#endif
