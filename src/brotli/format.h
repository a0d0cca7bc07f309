/* What RFC 7932 fixes: how lengths, distances, contexts and dictionary words are numbered. */
#ifndef OTMETA_BROTLI_FORMAT_H
#define OTMETA_BROTLI_FORMAT_H

#include "brotli/bits.h"

enum {
    LONGEST_META_BLOCK = 1 << 24,
    SHORTEST_COPY = 2,
    MOST_BLOCK_TYPES = 256,
    LITERAL_ALPHABET = 256,
    COMMAND_ALPHABET = 704,
    LENGTH_CODES = 24,
    BLOCK_COUNT_ALPHABET = 26,
    /* Commands below this have no distance symbol, and repeat the last distance. */
    IMPLICIT_COMMANDS = 128,
    /* Distance symbols below this are relative to a recent distance. */
    SHORT_CODES = 16,
    LITERAL_CONTEXTS = 64,
    DISTANCE_CONTEXTS = 4
};

static inline uint32_t min_u32(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static inline uint32_t max_u32(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

/* The farthest that a copy can reach. */
static inline uint32_t window_size(unsigned window_bits)
{
    return (UINT32_C(1) << window_bits) - 16;
}

/* A symbol that stands for a range of lengths, of which extra bits choose one. */
struct length_code {
    uint16_t first;
    uint8_t extra_bits;
};

extern const struct length_code insert_codes[LENGTH_CODES], copy_codes[LENGTH_CODES],
    block_count_codes[BLOCK_COUNT_ALPHABET];

static inline bool length_code_holds(struct length_code code, uint32_t length)
{
    return (length - code.first) >> code.extra_bits == 0;
}

/* The index of the code that holds `length`, which one of them must. */
unsigned length_code_find(const struct length_code *codes, uint32_t length);

/* Each 64 commands share eight insert codes and eight copy codes, which start at these. */
extern const struct command_cell {
    uint8_t insert;
    uint8_t copy;
} command_cells[COMMAND_ALPHABET / 64];

static inline struct length_code command_insert_code(unsigned command)
{
    return insert_codes[command_cells[command / 64].insert + command / 8 % 8];
}

static inline struct length_code command_copy_code(unsigned command)
{
    return copy_codes[command_cells[command / 64].copy + command % 8];
}

/* Only short lengths have an implicit command, so the result may not be one even if asked for. */
unsigned command_for(uint32_t insert_length, uint32_t copy_length, bool implicit);

/* The last four distances, the latest first. They carry across meta-blocks. */
struct distance_ring {
    uint32_t recent[4];
};

#define FIRST_DISTANCE_RING ((struct distance_ring){{4, 11, 15, 16}})

/* In an invalid stream this can be 0, or wrap around to a distance that no word has. */
static inline uint32_t ring_distance(const struct distance_ring *ring, unsigned short_code)
{
    static const uint8_t age[SHORT_CODES] = {0, 1, 2, 3, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1};
    static const int change[SHORT_CODES] = {0, 0, 0, 0, -1, 1, -2, 2, -3, 3, -1, 1, -2, 2, -3, 3};
    return ring->recent[age[short_code]] + (uint32_t)change[short_code];
}

/* Not for a dictionary word, nor for short code 0. */
static inline void ring_push(struct distance_ring *ring, uint32_t distance)
{
    *ring = (struct distance_ring){{distance, ring->recent[0], ring->recent[1], ring->recent[2]}};
}

/* How a meta-block spells out the distances that have no short code. */
struct distance_format {
    unsigned postfix_bits;
    unsigned direct_codes;
};

static inline unsigned distance_alphabet(struct distance_format format)
{
    return SHORT_CODES + format.direct_codes + (48U << format.postfix_bits);
}

struct spelled_distance {
    unsigned symbol;
    unsigned extra_bits;
    uint32_t extra;
};

static inline struct spelled_distance spell_distance(struct distance_format format,
                                                     uint32_t distance)
{
    if (distance <= format.direct_codes)
        return (struct spelled_distance){.symbol = SHORT_CODES - 1 + distance};
    uint32_t biased = distance - format.direct_codes - 1 + (4U << format.postfix_bits);
    uint32_t high = biased >> format.postfix_bits;
    unsigned extra_bits = floor_log2(high) - 1;
    unsigned range = 2 * (extra_bits - 1) + (high >> extra_bits & 1);
    return (struct spelled_distance){SHORT_CODES + format.direct_codes +
                                         (range << format.postfix_bits) +
                                         low_bits(biased, format.postfix_bits),
                                     extra_bits, low_bits(high, extra_bits)};
}

/* Reads the extra bits of a symbol that is no short code. */
static inline uint32_t read_spelled_distance(struct bit_reader *reader,
                                             struct distance_format format, unsigned symbol)
{
    unsigned code = symbol - SHORT_CODES;
    if (code < format.direct_codes)
        return code + 1;
    code -= format.direct_codes;
    unsigned range = code >> format.postfix_bits;
    unsigned extra_bits = 1 + range / 2;
    uint32_t high = ((2 + range % 2) << extra_bits) - 4 + read_bits(reader, extra_bits);
    return (high << format.postfix_bits) + low_bits(code, format.postfix_bits) +
           format.direct_codes + 1;
}

static inline unsigned distance_context(uint32_t copy_length)
{
    return min_u32(copy_length - SHORTEST_COPY, DISTANCE_CONTEXTS - 1);
}

enum context_mode {
    CONTEXT_LSB6,
    CONTEXT_MSB6,
    CONTEXT_UTF8,
    CONTEXT_SIGNED,
    CONTEXT_MODES
};

/* A literal's context is what the last byte gives, or'd with what the byte before it gives. */
struct context_table {
    uint8_t last[256];
    uint8_t before[256];
};

void context_table_fill(struct context_table *table, enum context_mode mode);

/* The bytes that a dictionary word gives once it is transformed. False if there is no such word. */
bool word_output_length(uint32_t word_length, uint32_t word_id, uint32_t *length);

#endif
