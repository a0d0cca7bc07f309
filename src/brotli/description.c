#include "brotli/description.h"

enum {
    /* A description begins with this, or with the number of entries of `step_order` it skips. */
    SIMPLE_FORM = 1,
    MOST_SIMPLE_SYMBOLS = 4,
    /* The complex form gives the lengths in steps: each is one length, or one of these runs. */
    REPEAT_LENGTH = 16,
    REPEAT_ZERO = 17,
    STEP_ALPHABET = 18,
    SHORTEST_RUN = 3,
    LENGTH_AT_START = 8,
    LONGEST_STEP_WORD = 5
};

/* The steps have a prefix code too, whose lengths come in this order and in these words. */
static const uint8_t step_order[STEP_ALPHABET] = {1, 2, 3, 4,  0,  5,  17, 6,  16,
                                                  7, 8, 9, 10, 11, 12, 13, 14, 15};
static const struct {
    uint8_t bits;
    uint8_t count;
} step_length_words[LONGEST_STEP_WORD + 1] = {{0, 2}, {7, 4}, {3, 3}, {2, 2}, {1, 2}, {15, 4}};

static unsigned run_bits(unsigned step)
{
    return step < REPEAT_LENGTH ? 0 : step == REPEAT_LENGTH ? 2 : 3;
}

static unsigned symbol_bits(unsigned alphabet)
{
    return floor_log2(alphabet - 1) + 1;
}

static bool read_simple(struct prefix_code *code, struct bit_reader *reader)
{
    static const uint8_t shapes[][MOST_SIMPLE_SYMBOLS] = {
        {0}, {1, 1}, {1, 2, 2}, {2, 2, 2, 2}, {1, 2, 3, 3}};
    unsigned count = read_bits(reader, 2) + 1;
    uint32_t symbols[MOST_SIMPLE_SYMBOLS] = {0};
    for (unsigned i = 0; i < count; i++)
        symbols[i] = read_bits(reader, symbol_bits(code->alphabet));
    const uint8_t *shape = shapes[count - 1 + read_bits(reader, count == MOST_SIMPLE_SYMBOLS)];
    for (unsigned i = 0; i < count; i++) {
        if (symbols[i] >= code->alphabet || code->lengths[symbols[i]])
            return false;
        code->lengths[symbols[i]] = shape[i];
    }
    code->has_one_symbol = count == 1;
    code->only_symbol = (uint16_t)symbols[0];
    return true;
}

static bool read_step_code(struct prefix_code *code, unsigned skipped, struct bit_reader *reader)
{
    *code = (struct prefix_code){.alphabet = STEP_ALPHABET};
    int space = 1 << LONGEST_STEP_WORD;
    unsigned used = 0;
    for (unsigned i = skipped; i < STEP_ALPHABET && space > 0; i++) {
        uint64_t bits = peek_bits(reader);
        uint8_t length = 0;
        while (low_bits(bits, step_length_words[length].count) != step_length_words[length].bits)
            length++;
        reader->position += step_length_words[length].count;
        if (length) {
            code->only_symbol = step_order[i];
            code->lengths[step_order[i]] = length;
            space -= 1 << (LONGEST_STEP_WORD - length);
            used++;
        }
    }
    code->has_one_symbol = used == 1;
    if (code->has_one_symbol)
        code->lengths[code->only_symbol] = 0;
    return code->has_one_symbol || space == 0;
}

static bool read_complex(struct prefix_code *code, unsigned skipped, struct bit_reader *reader)
{
    struct prefix_code step_code;
    struct prefix_decoder steps;
    if (!read_step_code(&step_code, skipped, reader))
        return false;
    prefix_decoder_make(&steps, &step_code);
    int32_t space = 1 << LONGEST_CODE_WORD;
    unsigned repeated = LENGTH_AT_START, last_step = 0, run = 0;
    for (unsigned symbol = 0; space > 0;) {
        unsigned step = read_symbol(reader, &steps);
        unsigned length = step, count = 1;
        if (step >= REPEAT_LENGTH) {
            /* A run that follows one of its kind multiplies it. */
            unsigned before = step == last_step ? run : 0;
            run = (before ? (before - 2) << run_bits(step) : 0) + SHORTEST_RUN +
                  read_bits(reader, run_bits(step));
            count = run - before;
            length = step == REPEAT_LENGTH ? repeated : 0;
        }
        last_step = step;
        if (count > code->alphabet - symbol)
            return false;
        if (length) {
            repeated = length;
            space -= (int32_t)(count << (LONGEST_CODE_WORD - length));
        }
        while (count--)
            code->lengths[symbol++] = (uint8_t)length;
    }
    return space == 0;
}

bool prefix_code_read(struct prefix_code *code, unsigned alphabet, struct bit_reader *reader)
{
    uint64_t start = reader->position;
    *code = (struct prefix_code){.alphabet = alphabet};
    unsigned form = read_bits(reader, 2);
    bool valid = form == SIMPLE_FORM ? read_simple(code, reader) : read_complex(code, form, reader);
    code->description = bits_read_since(reader, start);
    return valid && !bits_ran_out(reader);
}

/* Counts bits, and writes them too where there is a writer. */
struct pen {
    struct bit_writer *writer;
    uint64_t size;
};

static void pen_put(struct pen *pen, uint32_t value, unsigned count)
{
    pen->size += count;
    if (pen->writer)
        put_bits(pen->writer, value, count);
}

static void describe_simple(const struct prefix_code *code, unsigned count, struct pen *pen)
{
    pen_put(pen, SIMPLE_FORM, 2);
    pen_put(pen, count - 1, 2);
    if (code->has_one_symbol)
        pen_put(pen, code->only_symbol, symbol_bits(code->alphabet));
    for (unsigned length = 1; length < count; length++)
        for (unsigned symbol = 0; symbol < code->alphabet; symbol++)
            if (code->lengths[symbol] == length)
                pen_put(pen, symbol, symbol_bits(code->alphabet));
    if (count == MOST_SIMPLE_SYMBOLS)
        pen_put(pen, memchr(code->lengths, 1, code->alphabet) != NULL, 1);
}

/* The fewest equal lengths, and the fewest zeros, that are given as a run. */
static const struct run_rule {
    unsigned lengths;
    unsigned zeros;
} run_rules[] = {{3, 3},
                 {5, 3},
                 {LARGEST_ALPHABET, 3},
                 {3, LARGEST_ALPHABET},
                 {LARGEST_ALPHABET, LARGEST_ALPHABET}};

struct steps {
    size_t count;
    struct step {
        uint8_t symbol;
        uint8_t extra;
    } list[LARGEST_ALPHABET];
};

static void add_run(struct steps *steps, uint8_t symbol, unsigned count)
{
    unsigned beyond = count - SHORTEST_RUN;
    unsigned carried = beyond >> run_bits(symbol);
    if (carried)
        add_run(steps, symbol, carried - 1 + SHORTEST_RUN);
    steps->list[steps->count++] =
        (struct step){symbol, (uint8_t)low_bits(beyond, run_bits(symbol))};
}

static void make_steps(struct steps *steps, const struct prefix_code *code, struct run_rule rule)
{
    unsigned end = code->alphabet;
    while (!code->lengths[end - 1])
        end--;
    steps->count = 0;
    uint8_t repeated = LENGTH_AT_START;
    for (unsigned symbol = 0; symbol < end;) {
        uint8_t length = code->lengths[symbol];
        uint8_t run = length ? REPEAT_LENGTH : REPEAT_ZERO;
        unsigned count = 1;
        while (symbol + count < end && code->lengths[symbol + count] == length)
            count++;
        symbol += count;
        unsigned singles = length && length != repeated;
        if (count - singles < (length ? rule.lengths : rule.zeros))
            singles = count;
        else if (count - singles == SHORTEST_RUN + (1U << run_bits(run)))
            singles++; /* which costs less than a second step of the run */
        for (unsigned i = 0; i < singles; i++)
            steps->list[steps->count++] = (struct step){length, 0};
        if (count > singles)
            add_run(steps, run, count - singles);
        if (length)
            repeated = length;
    }
}

static void describe_step_code(const struct prefix_code *code, struct pen *pen)
{
    uint8_t lengths[STEP_ALPHABET];
    for (unsigned i = 0; i < STEP_ALPHABET; i++)
        /* An only symbol may state any length, and 3 has a short word. */
        lengths[i] = code->has_one_symbol && step_order[i] == code->only_symbol
                         ? 3
                         : code->lengths[step_order[i]];
    unsigned skipped = lengths[0] || lengths[1] ? 0 : lengths[2] ? 2 : 3;
    unsigned end = STEP_ALPHABET;
    while (!code->has_one_symbol && end > skipped && !lengths[end - 1])
        end--;
    pen_put(pen, skipped, 2);
    for (unsigned i = skipped; i < end; i++)
        pen_put(pen, step_length_words[lengths[i]].bits, step_length_words[lengths[i]].count);
}

static void describe_complex(const struct prefix_code *code, struct run_rule rule, struct pen *pen)
{
    struct steps steps;
    struct prefix_code step_code;
    uint32_t counts[STEP_ALPHABET] = {0}, words[STEP_ALPHABET];
    make_steps(&steps, code, rule);
    for (size_t i = 0; i < steps.count; i++)
        counts[steps.list[i].symbol]++;
    prefix_code_fit(&step_code, STEP_ALPHABET, counts, LONGEST_STEP_WORD);
    prefix_code_words(&step_code, words);
    describe_step_code(&step_code, pen);
    for (size_t i = 0; i < steps.count; i++) {
        struct step step = steps.list[i];
        pen_put(pen, words[step.symbol] / 16, words[step.symbol] % 16);
        pen_put(pen, step.extra, run_bits(step.symbol));
    }
}

static uint64_t describe(const struct prefix_code *code, struct bit_writer *writer)
{
    struct pen pen = {.writer = writer};
    unsigned count = code->has_one_symbol;
    for (unsigned symbol = 0; symbol < code->alphabet; symbol++)
        count += code->lengths[symbol] > 0;
    if (count <= MOST_SIMPLE_SYMBOLS) {
        describe_simple(code, count, &pen);
        return pen.size;
    }
    size_t best = 0;
    uint64_t least = UINT64_MAX;
    for (size_t i = 0; i < COUNT_OF(run_rules); i++) {
        struct pen trial = {0};
        describe_complex(code, run_rules[i], &trial);
        if (trial.size < least) {
            least = trial.size;
            best = i;
        }
    }
    if (writer)
        describe_complex(code, run_rules[best], &pen);
    return least;
}

void prefix_code_write(const struct prefix_code *code, struct bit_writer *writer)
{
    describe(code, writer);
}

uint64_t prefix_code_description_size(const struct prefix_code *code)
{
    return describe(code, NULL);
}
