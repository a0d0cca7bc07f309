#include "brotli/streams.h"

#include "brotli/rewriting.h"
#include "brotli/writer.h"

#include <stdlib.h>

enum {
    /* Of the bits that the matcher spends on new text, the best encoder would save about this. */
    PERCENT_WASTED_ON_NEW_TEXT = 20,
    /* Fresh streams of one small text differ by as many bytes, so this much waste is none. */
    WASTE_ALLOWED = 32
};

struct rewrite {
    struct position_map map;
    struct stream_parser parser;
    struct matcher matcher;
    struct stream_writer writer;
    struct buffer copies;
    bool is_high_quality;
    uint64_t bits_wasted; /* an estimate, apart from the matcher's share */
};

/* Below quality 10, libbrotlienc has no Signed mode and never clusters contexts: each block type
 * gets one code for distances, and 1, 2, 3 or 13 codes for literals. */
static bool shows_high_quality(const struct stream_parser *parser)
{
    const struct symbol_coding *literals = &parser->block.kinds[LITERALS];
    const struct symbol_coding *distances = &parser->block.kinds[DISTANCES];
    unsigned each = literals->code_count / literals->type_count;
    return parser->block.contexts[0] == &parser->context_tables[CONTEXT_SIGNED] ||
           distances->code_count != distances->type_count ||
           literals->code_count % literals->type_count || (each > 3 && each != 13);
}

static void move_switches(struct meta_block *block, const struct position_map *map)
{
    for (size_t kind = 0; kind < SYMBOL_KINDS; kind++) {
        struct block_switch *switches = (struct block_switch *)block->kinds[kind].switches.data;
        for (size_t i = 0; i < block->kinds[kind].switches.size / sizeof *switches; i++)
            switches[i].position = position_map_apply(map, switches[i].position);
    }
}

static void rewrite_block(struct rewrite *rewrite)
{
    struct meta_block *block = &rewrite->parser.block;
    uint32_t start = rewrite->writer.position;
    uint32_t end = position_map_apply(&rewrite->map, block->end);
    uint32_t size = end - start, old_size = block->end - block->start;
    buffer_truncate(&rewrite->copies, 0);
    if (block->is_raw) {
        /* Text that joins it is not compressed either. */
        rewrite->bits_wasted += (uint64_t)(size - min_u32(size, old_size)) * 8;
    } else {
        rewrite->is_high_quality |= shows_high_quality(&rewrite->parser);
        /* The context maps keep their size, however much of the text is gone. */
        if (size && size < old_size)
            rewrite->bits_wasted += block->modelling.size * (old_size - size) / old_size;
        carry_copies(&rewrite->parser, &rewrite->map, &rewrite->matcher, start, end,
                     &rewrite->copies);
        move_switches(block, &rewrite->map);
    }
    if (!rewrite->parser.failed && !rewrite->copies.failed)
        stream_writer_add(&rewrite->writer, block, end, (struct copy *)rewrite->copies.data,
                          rewrite->copies.size / sizeof(struct copy));
}

static bool is_wasteful(const struct rewrite *rewrite)
{
    uint64_t bits =
        rewrite->bits_wasted + rewrite->matcher.bits_spent * PERCENT_WASTED_ON_NEW_TEXT / 100;
    return !rewrite->is_high_quality ||
           (bits / 8 > WASTE_ALLOWED && bits / 8 > rewrite->writer.bits.bytes.size / 100);
}

static enum reuse rewrite_stream(struct rewrite *rewrite, struct span stream,
                                 const struct text_edit *edit, bool even_if_wasteful)
{
    struct stream_parser *parser = &rewrite->parser;
    struct stream_writer *writer = &rewrite->writer;
    stream_parser_open(parser, stream, edit->old_text);
    if (parser->failed)
        return REUSE_IMPOSSIBLE;
    if (!position_map_make(&rewrite->map, edit))
        return REUSE_LACKED_MEMORY;
    stream_writer_open(writer, stream, edit->new_text, parser->window_bits);
    rewrite->matcher = (struct matcher){.text = edit->new_text, .window = writer->window};
    while (!rewrite->copies.failed && !writer->bits.bytes.failed &&
           stream_parser_next_block(parser))
        rewrite_block(rewrite);
    stream_writer_finish(writer);
    if (parser->lacked_memory || rewrite->copies.failed || writer->bits.bytes.failed)
        return REUSE_LACKED_MEMORY;
    if (parser->failed)
        return REUSE_IMPOSSIBLE;
    return even_if_wasteful || !is_wasteful(rewrite) ? REUSE_DONE : REUSE_WASTEFUL;
}

static enum reuse verify(struct span stream, struct span text)
{
    struct brotli_unpacker *unpacker = brotli_unpacker_open();
    if (!unpacker)
        return REUSE_LACKED_MEMORY;
    struct span piece;
    enum unpacking result;
    while ((result = brotli_unpack(unpacker, &stream, &piece)) == UNPACKING_GAVE_TEXT &&
           piece.size <= text.size && !memcmp(piece.data, text.data, piece.size))
        text = span_from(text, piece.size);
    brotli_unpacker_close(unpacker);
    if (result == UNPACKING_LACKED_MEMORY)
        return REUSE_LACKED_MEMORY;
    return result == UNPACKING_ENDED && !stream.size && !text.size ? REUSE_DONE : REUSE_IMPOSSIBLE;
}

enum reuse brotli_reuse(struct span stream, const struct text_edit *edit, bool even_if_wasteful,
                        struct buffer *out)
{
    if (edit->old_text.size > INT32_MAX || edit->new_text.size > INT32_MAX)
        return REUSE_IMPOSSIBLE;
    struct rewrite *rewrite = calloc(1, sizeof *rewrite);
    if (!rewrite)
        return REUSE_LACKED_MEMORY;
    enum reuse result = rewrite_stream(rewrite, stream, edit, even_if_wasteful);
    *out = rewrite->writer.bits.bytes;
    position_map_free(&rewrite->map);
    stream_parser_close(&rewrite->parser);
    matcher_free(&rewrite->matcher);
    buffer_free(&rewrite->copies);
    free(rewrite);

    if (result == REUSE_DONE)
        result = verify(buffer_span(out), edit->new_text);
    if (result != REUSE_DONE)
        buffer_free(out);
    return result;
}
