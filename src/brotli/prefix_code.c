#include "brotli/prefix_code.h"

/* The stream holds a word's highest bit first. */
static uint32_t reversed(uint32_t word, unsigned length)
{
    word = (word & 0x5555) << 1 | (word >> 1 & 0x5555);
    word = (word & 0x3333) << 2 | (word >> 2 & 0x3333);
    word = (word & 0x0F0F) << 4 | (word >> 4 & 0x0F0F);
    word = (word & 0x00FF) << 8 | word >> 8;
    return word >> (16 - length);
}

static void count_lengths(const struct prefix_code *code, uint16_t *count_of_length)
{
    memset(count_of_length, 0, (LONGEST_CODE_WORD + 1) * sizeof *count_of_length);
    for (unsigned symbol = 0; symbol < code->alphabet; symbol++)
        if (code->lengths[symbol])
            count_of_length[code->lengths[symbol]]++;
}

void prefix_code_words(const struct prefix_code *code, uint32_t *words)
{
    uint16_t count_of_length[LONGEST_CODE_WORD + 1];
    uint32_t next[LONGEST_CODE_WORD + 1] = {0};
    count_lengths(code, count_of_length);
    for (unsigned length = 1; length <= LONGEST_CODE_WORD; length++)
        next[length] = (next[length - 1] + count_of_length[length - 1]) * 2;
    for (unsigned symbol = 0; symbol < code->alphabet; symbol++) {
        unsigned length = code->lengths[symbol];
        words[symbol] = length ? reversed(next[length]++, length) * 16 + length : 0;
    }
}

void prefix_decoder_make(struct prefix_decoder *decoder, const struct prefix_code *code)
{
    uint16_t next[LONGEST_CODE_WORD + 1] = {0};
    count_lengths(code, decoder->count_of_length);
    for (unsigned length = 1; length <= LONGEST_CODE_WORD; length++)
        next[length] = (uint16_t)(next[length - 1] + decoder->count_of_length[length - 1]);
    for (unsigned symbol = 0; symbol < code->alphabet; symbol++)
        if (code->lengths[symbol])
            decoder->symbols_by_word[next[code->lengths[symbol]]++] = (uint16_t)symbol;

    /* The table for each length is that for the length before, twice, with the new words added. */
    decoder->quick[0] = code->has_one_symbol ? (uint16_t)(code->only_symbol * 16) : UINT16_MAX;
    const uint16_t *symbol = decoder->symbols_by_word;
    uint32_t word = 0;
    for (unsigned length = 1; length <= QUICK_BITS; length++, word *= 2) {
        size_t half = (size_t)1 << (length - 1);
        memcpy(decoder->quick + half, decoder->quick, half * sizeof *decoder->quick);
        for (unsigned i = 0; i < decoder->count_of_length[length]; i++)
            decoder->quick[reversed(word++, length)] = (uint16_t)(*symbol++ * 16U + length);
    }
}

unsigned prefix_decoder_search(const struct prefix_decoder *decoder, uint64_t bits)
{
    unsigned shorter = 0; /* how many words are shorter than `length` */
    unsigned rank = 0;    /* of the bits so far among the words of that length */
    unsigned length = 1;
    for (;; length++, bits >>= 1) {
        rank = rank * 2 + low_bits(bits, 1);
        if (rank < decoder->count_of_length[length])
            break;
        rank -= decoder->count_of_length[length];
        shorter += decoder->count_of_length[length];
    }
    return decoder->symbols_by_word[shorter + rank] * 16U + length;
}

struct leaf {
    uint32_t count;
    uint16_t symbol;
};

/* Rarest first, and equal ones in the order that they came in. Most of a small font's time would go
 * to qsort's calls. */
static void sort_leaves(struct leaf *leaves, size_t count)
{
    enum {
        DIGIT_BITS = 5
    };
    struct leaf sorted[LARGEST_ALPHABET];
    uint32_t all_bits = 0;
    for (size_t i = 0; i < count; i++)
        all_bits |= leaves[i].count;
    for (unsigned shift = 0; shift < 32 && all_bits >> shift; shift += DIGIT_BITS) {
        uint16_t starts[(1 << DIGIT_BITS) + 1] = {0};
        for (size_t i = 0; i < count; i++)
            starts[low_bits(leaves[i].count >> shift, DIGIT_BITS) + 1]++;
        for (size_t digit = 1; digit < COUNT_OF(starts); digit++)
            starts[digit] = (uint16_t)(starts[digit] + starts[digit - 1]);
        for (size_t i = 0; i < count; i++)
            sorted[starts[low_bits(leaves[i].count >> shift, DIGIT_BITS)]++] = leaves[i];
        memcpy(leaves, sorted, count * sizeof *leaves);
    }
}

/* Huffman's method on two or more sorted leaves, of which none weighs less than `least`. Returns
 * the longest word's length. */
static unsigned assign_lengths(const struct leaf *leaves, size_t count, uint32_t least,
                               uint8_t *lengths)
{
    /* The leaves come first, and then the branches, which are made in order of weight too. */
    uint64_t weights[2 * LARGEST_ALPHABET];
    uint16_t parents[2 * LARGEST_ALPHABET];
    uint8_t depths[2 * LARGEST_ALPHABET];
    for (size_t i = 0; i < count; i++)
        weights[i] = max_u32(leaves[i].count, least);
    size_t leaf = 0, branch = count, root = 2 * count - 2;
    for (size_t made = count; made <= root; made++) {
        weights[made] = 0;
        for (int side = 0; side < 2; side++) {
            bool takes_leaf = leaf < count && (branch == made || weights[leaf] <= weights[branch]);
            size_t child = takes_leaf ? leaf++ : branch++;
            weights[made] += weights[child];
            parents[child] = (uint16_t)made;
        }
    }
    depths[root] = 0;
    for (size_t i = root; i-- > 0;) {
        depths[i] = (uint8_t)(depths[parents[i]] + 1);
        if (i < count)
            lengths[leaves[i].symbol] = depths[i];
    }
    return depths[0];
}

void prefix_code_fit(struct prefix_code *code, unsigned alphabet, const uint32_t *counts,
                     unsigned longest)
{
    struct leaf leaves[LARGEST_ALPHABET];
    size_t count = 0;
    for (unsigned symbol = alphabet; symbol--;)
        if (counts[symbol])
            leaves[count++] = (struct leaf){counts[symbol], (uint16_t)symbol};
    *code = (struct prefix_code){.alphabet = alphabet, .has_one_symbol = count < 2};
    if (count < 2) {
        code->only_symbol = count ? leaves[0].symbol : 0;
        return;
    }
    sort_leaves(leaves, count);
    /* Taking the rarest symbols for commoner than they are makes the tree shallower. */
    uint32_t least = 1;
    while (assign_lengths(leaves, count, least, code->lengths) > longest)
        least *= 2;
}
