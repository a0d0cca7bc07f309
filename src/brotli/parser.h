/* Reads an encoder's decisions back out of its stream, given the text that the stream holds.
 * Any input is safe, but only a decoder can tell that a stream is valid. */
#ifndef OTMETA_BROTLI_PARSER_H
#define OTMETA_BROTLI_PARSER_H

#include "base/arena.h"
#include "brotli/meta_block.h"

struct stream_parser {
    unsigned window_bits;
    struct meta_block block; /* the current one; it has all its switches once its copies are read */
    bool failed;
    bool lacked_memory;

    /* The rest is the parser's own. */
    struct bit_reader reader;
    struct span text;
    uint32_t position;
    bool is_last;
    struct distance_ring ring;
    struct context_table context_tables[CONTEXT_MODES];
    struct arena arena; /* of the current meta-block */
    struct symbol_source {
        struct block_state state;
        struct prefix_decoder types;
        struct prefix_decoder counts;
        struct prefix_decoder *decoders; /* literals need none, since the text gives them */
    } sources[SYMBOL_KINDS];
};

/* `text` has fewer than 2^31 bytes. */
void stream_parser_open(struct stream_parser *parser, struct span stream, struct span text);
void stream_parser_close(struct stream_parser *parser);
/* Reads the header of the next meta-block that holds text. False at the end, or on failure. */
bool stream_parser_next_block(struct stream_parser *parser);
/* Gives the meta-block's next copies and returns their number, which is 0 once none is left. */
size_t stream_parser_next_copies(struct stream_parser *parser, struct copy *copies, size_t room);

/* The size of the whole text, where the first bytes of a stream tell it; else false. */
bool brotli_stated_size(struct span start, size_t *size);

#endif
