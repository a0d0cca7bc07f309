#include "brotli/rewriting.h"

static bool covers(const struct prefix_code *code, const uint32_t *counts)
{
    for (unsigned symbol = 0; symbol < code->alphabet; symbol++)
        if (counts[symbol] && !prefix_code_has(code, symbol))
            return false;
    return true;
}

static uint64_t bits_spent(const struct prefix_code *code, const uint32_t *counts)
{
    uint64_t bits = 0;
    for (unsigned symbol = 0; symbol < code->alphabet; symbol++)
        bits += (uint64_t)counts[symbol] * code->lengths[symbol];
    return bits;
}

/* Makes a word for `symbol` by lengthening the word that can best afford it. */
static bool add_symbol(struct prefix_code *code, const uint32_t *counts, unsigned symbol)
{
    unsigned best = symbol;
    uint64_t least = UINT64_MAX;
    for (unsigned other = 0; other < code->alphabet; other++) {
        unsigned length = code->lengths[other];
        uint64_t cost = counts[other] + (uint64_t)counts[symbol] * (length + 1);
        if (length && length < LONGEST_CODE_WORD && cost < least) {
            least = cost;
            best = other;
        }
    }
    code->lengths[symbol] = ++code->lengths[best];
    return best != symbol;
}

/* An encoder evens out a code's lengths to make them cheap to describe, and this keeps that. */
static bool amend(struct prefix_code *code, const uint32_t *counts)
{
    for (unsigned symbol = 0; symbol < code->alphabet; symbol++)
        if (counts[symbol] && !code->lengths[symbol] && !add_symbol(code, counts, symbol))
            return false;
    return true;
}

static uint64_t cost_of_new(const struct prefix_code *code, const uint32_t *counts)
{
    return bits_spent(code, counts) + prefix_code_description_size(code);
}

void put_cheapest_code(struct bit_writer *writer, struct span stream, const struct prefix_code *old,
                       uint32_t *symbols)
{
    struct prefix_code amended = *old, fitted;
    const struct prefix_code *best = old;
    uint64_t least = UINT64_MAX;
    if (covers(old, symbols)) {
        least = bits_spent(old, symbols) + old->description.size;
    } else if (amend(&amended, symbols)) {
        best = &amended;
        least = cost_of_new(&amended, symbols);
    }
    prefix_code_fit(&fitted, old->alphabet, symbols, LONGEST_CODE_WORD);
    if (cost_of_new(&fitted, symbols) < least)
        best = &fitted;

    if (best == old)
        put_bit_range(writer, stream, old->description);
    else
        prefix_code_write(best, writer);
    prefix_code_words(best, symbols);
}
