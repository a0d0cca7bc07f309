/* A prefix code: the length of each symbol's word, and the words that follow from those. */
#ifndef OTMETA_BROTLI_PREFIX_CODE_H
#define OTMETA_BROTLI_PREFIX_CODE_H

#include "brotli/format.h"

enum {
    LARGEST_ALPHABET = COMMAND_ALPHABET,
    LONGEST_CODE_WORD = 15,
    QUICK_BITS = 10
};

struct prefix_code {
    unsigned alphabet;
    /* A code of one symbol spends no bits on it, and all its lengths are 0. */
    bool has_one_symbol;
    uint16_t only_symbol;
    struct bit_range description;      /* in the stream that it was read from */
    uint8_t lengths[LARGEST_ALPHABET]; /* 0 for a symbol that has no word */
};

static inline bool prefix_code_has(const struct prefix_code *code, unsigned symbol)
{
    return code->lengths[symbol] || (code->has_one_symbol && code->only_symbol == symbol);
}

/* Gives each symbol's word for put_symbol: its bits, times 16, plus their number. */
void prefix_code_words(const struct prefix_code *code, uint32_t *words);

static inline void put_symbol(struct bit_writer *writer, uint32_t word)
{
    put_bits(writer, word / 16, word % 16);
}

struct prefix_decoder {
    /* By the next bits of the stream: the symbol, times 16, plus the length of its word. */
    uint16_t quick[1 << QUICK_BITS];
    /* For the words that are longer than QUICK_BITS. */
    uint16_t count_of_length[LONGEST_CODE_WORD + 1];
    uint16_t symbols_by_word[LARGEST_ALPHABET];
};

/* The code must be complete, as every code is that prefix_code_read accepts. */
void prefix_decoder_make(struct prefix_decoder *decoder, const struct prefix_code *code);
/* What `quick` would hold for `bits` if it were large enough. */
unsigned prefix_decoder_search(const struct prefix_decoder *decoder, uint64_t bits);

static inline unsigned read_symbol(struct bit_reader *reader, const struct prefix_decoder *decoder)
{
    uint64_t bits = peek_bits(reader);
    unsigned entry = decoder->quick[low_bits(bits, QUICK_BITS)];
    if (entry == UINT16_MAX)
        entry = prefix_decoder_search(decoder, bits);
    reader->position += entry % 16;
    return entry / 16;
}

/* Makes the code that spends the fewest bits on `counts`, with no word longer than `longest`. */
void prefix_code_fit(struct prefix_code *code, unsigned alphabet, const uint32_t *counts,
                     unsigned longest);

#endif
