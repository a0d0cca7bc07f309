/* Settles how each copy of a new meta-block is coded, and counts the symbols that this takes. */
#ifndef OTMETA_BROTLI_TALLY_H
#define OTMETA_BROTLI_TALLY_H

#include "brotli/meta_block.h"

/* A meta-block to be written: a stretch of the new text, coded in the manner of an old one. */
struct block_draft {
    const struct meta_block *model; /* with its switches at their positions in the new text */
    const uint8_t *text;
    uint32_t window;
    uint32_t start;
    uint32_t end;
    struct copy *copies;
    size_t copy_count;
};

/* Symbols in a row that have one block type. */
struct block_run {
    uint32_t type;
    uint32_t count;
};

struct tally {
    struct kind_tally {
        struct buffer runs; /* at least one, and the first is of type 0 */
        size_t alphabet;
        uint32_t *symbols; /* a count for each symbol of each code */
    } kinds[SYMBOL_KINDS];
    uint16_t closing_command;
};

/* Updates the copies' coding and the ring. False where memory ran out; even that needs tally_free.
 */
bool tally_make(struct tally *tally, const struct block_draft *draft, struct distance_ring *ring);
void tally_free(struct tally *tally);

/* The symbol and the extra bits of a copy whose coding is settled. */
static inline struct spelled_distance coded_distance(const struct block_draft *draft,
                                                     const struct copy *copy)
{
    if (copy->short_code < SHORT_CODES)
        return (struct spelled_distance){.symbol = copy->short_code};
    return spell_distance(draft->model->distances, copy_stated_distance(copy, draft->window));
}

#endif
