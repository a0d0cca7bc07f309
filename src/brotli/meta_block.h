/* The decisions that an encoder made for one meta-block, which an edit keeps. */
#ifndef OTMETA_BROTLI_META_BLOCK_H
#define OTMETA_BROTLI_META_BLOCK_H

#include "brotli/prefix_code.h"

/* The three kinds of symbol, in the order of the header. */
enum symbol_kind {
    LITERALS,
    COMMANDS,
    DISTANCES,
    SYMBOL_KINDS
};

enum {
    /* The values of a copy's `short_code` that are none. */
    DISTANCE_SPELLED = SHORT_CODES,
    DISTANCE_UNDECIDED
};

/* Bytes that repeat earlier ones, or a dictionary word. All bytes between copies are literals. */
struct copy {
    uint32_t position;
    uint32_t length;     /* of the bytes that it gives */
    uint32_t distance;   /* for a word, its id */
    uint8_t word_length; /* before the transform; 0 if this is no word */
    /* How it was coded. The writer keeps these where they still hold. */
    uint8_t short_code;
    uint16_t command;
};

/* The length that the command states, and that gives the distance its context. */
static inline uint32_t copy_stated_length(const struct copy *copy)
{
    return copy->word_length ? copy->word_length : copy->length;
}

/* A word is coded as a distance past the farthest that a copy could reach. */
static inline uint32_t copy_stated_distance(const struct copy *copy, uint32_t window)
{
    return copy->word_length ? min_u32(copy->position, window) + 1 + copy->distance
                             : copy->distance;
}

/* The symbols of one kind have this block type from `position` on. */
struct block_switch {
    uint32_t position;
    uint32_t type;
};

struct symbol_coding {
    unsigned type_count;
    struct prefix_code type_code; /* these two are absent where there is one type */
    struct prefix_code count_code;
    struct buffer switches;
    uint8_t *context_map; /* an index of `codes` for each type and context */
    struct prefix_code *codes;
    unsigned code_count;
};

struct meta_block {
    uint32_t start; /* in the text */
    uint32_t end;
    bool is_raw; /* stored as it is, so that none of the following apply */

    struct symbol_coding kinds[SYMBOL_KINDS];
    struct distance_format distances;
    const struct context_table *contexts[MOST_BLOCK_TYPES]; /* for each type of literals */
    /* The header from the distance format to the end of the context maps. No edit changes it. */
    struct bit_range modelling;
    uint16_t closing_command; /* the one that inserts the literals after the last copy */
};

/* Finds the code of each literal of a run, all of one block type. */
struct literal_coder {
    const struct context_table *contexts;
    const uint8_t *map;
    uint8_t last;
    uint8_t before;
};

static inline struct literal_coder literal_coder_at(const struct meta_block *block, unsigned type,
                                                    const uint8_t *text, uint32_t position)
{
    return (struct literal_coder){
        block->contexts[type], block->kinds[LITERALS].context_map + (size_t)type * LITERAL_CONTEXTS,
        position > 0 ? text[position - 1] : 0, position > 1 ? text[position - 2] : 0};
}

/* The index of the code for `literal`, which is the next one. */
static inline size_t literal_coder_next(struct literal_coder *coder, uint8_t literal)
{
    size_t code =
        coder->map[coder->contexts->last[coder->last] | coder->contexts->before[coder->before]];
    coder->before = coder->last;
    coder->last = literal;
    return code;
}

static inline size_t distance_code_index(const struct meta_block *block, unsigned type,
                                         uint32_t stated_length)
{
    return block->kinds[DISTANCES]
        .context_map[type * DISTANCE_CONTEXTS + distance_context(stated_length)];
}

/* A block type's symbol is 0 for the type before the current one, 1 for the one after it in
 * number, or else this much more than the type. */
enum {
    BLOCK_TYPE_BIAS = 2
};

/* Where the symbols of one kind stand, as a decoder sees it. */
struct block_state {
    unsigned type;
    unsigned previous_type;
    uint32_t left; /* symbols until the next switch */
};

#define FIRST_BLOCK_STATE ((struct block_state){.type = 0, .previous_type = 1, .left = UINT32_MAX})

static inline void block_state_switch(struct block_state *state, unsigned type, uint32_t count)
{
    *state = (struct block_state){.type = type, .previous_type = state->type, .left = count};
}

#endif
