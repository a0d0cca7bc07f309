/* The steps from an old stream's commands to a new stream's. */
#ifndef OTMETA_BROTLI_REWRITING_H
#define OTMETA_BROTLI_REWRITING_H

#include "brotli/meta_block.h"
#include "brotli/parser.h"
#include "brotli/position_map.h"
#include "brotli/prefix_code.h"

/* Finds copies for the stretches of text that an edit has left without any. */

/* Set `text` and `window`, and zero the rest. */
struct matcher {
    struct span text;
    uint32_t window;
    uint64_t bits_spent; /* an estimate, for all that has been filled */
    struct match_index *index;
};

/* Appends copies for the text from `start` to `end`, which lies after all that was filled before.
 * Where memory runs out, `copies` is marked as failed. */
void matcher_fill(struct matcher *matcher, uint32_t start, uint32_t end, struct buffer *copies);
void matcher_free(struct matcher *matcher);

/* Carries the copies of a meta-block over to the edited text, and replaces those that are lost. */

/* Reads the parser's current meta-block, and appends the copies for the text from `start` to `end`
 * that takes its place. The matcher holds the new text. */
void carry_copies(struct stream_parser *parser, const struct position_map *map,
                  struct matcher *matcher, uint32_t start, uint32_t end, struct buffer *copies);

/* Chooses between keeping a prefix code, amending it, and making a new one. */

/* Describes a code to take the place of `old`, which was read from `stream`. `symbols` brings the
 * count of each symbol, and is left holding its word. */
void put_cheapest_code(struct bit_writer *writer, struct span stream, const struct prefix_code *old,
                       uint32_t *symbols);

/* How a stream describes a prefix code (RFC 7932, sections 3.4 and 3.5). */

enum {
    /* No description that prefix_code_write makes has more bytes than this. */
    DESCRIPTION_ROOM = LARGEST_ALPHABET + 16
};

/* False where the description is invalid. */
bool prefix_code_read(struct prefix_code *code, unsigned alphabet, struct bit_reader *reader);
void prefix_code_write(const struct prefix_code *code, struct bit_writer *writer);
/* The number of bits that prefix_code_write would write. */
uint64_t prefix_code_description_size(const struct prefix_code *code);

#endif
