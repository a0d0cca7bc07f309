#include "brotli/rewriting.h"

enum {
    /* A description begins with this, or with the number of entries of `step_order` it skips. */
    SIMPLE_FORM = 1,
    MOST_SIMPLE_SYMBOLS = 4,
    /* The complex form gives the lengths in steps: each is one length, or one of these runs. */
    REPEAT_LENGTH = 16,
    REPEAT_ZERO = 17,
    STEP_ALPHABET = 18,
    MOST_RUN_STEPS = 5, /* for a run of the largest alphabet */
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

/* A code's lengths, as stretches of equal ones, without the zeros at the end. */
struct stretches {
    size_t count;
    struct stretch {
        uint16_t size;
        uint8_t length;
        bool is_new; /* its first length must be stated before a run can repeat it */
    } list[LARGEST_ALPHABET];
};

static void find_stretches(struct stretches *stretches, const struct prefix_code *code)
{
    size_t count = 0;
    uint8_t repeated = LENGTH_AT_START;
    for (unsigned symbol = 0; symbol < code->alphabet; symbol++) {
        uint8_t length = code->lengths[symbol];
        if (!symbol || length != code->lengths[symbol - 1])
            stretches->list[count++] = (struct stretch){0, length, length && length != repeated};
        stretches->list[count - 1].size++;
        repeated = length ? length : repeated;
    }
    stretches->count = count - (count && !stretches->list[count - 1].length);
}

static uint8_t run_symbol(struct stretch stretch)
{
    return stretch.length ? REPEAT_LENGTH : REPEAT_ZERO;
}

/* How many lengths of the stretch are stated one by one. The rest are a run. */
static unsigned count_singles(struct stretch stretch, struct run_rule rule)
{
    unsigned rest = (unsigned)stretch.size - stretch.is_new;
    if (rest < (stretch.length ? rule.lengths : rule.zeros))
        return stretch.size;
    /* One more costs less than a second step of the run. */
    return (unsigned)stretch.is_new +
           (rest == SHORTEST_RUN + (1U << run_bits(run_symbol(stretch))));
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

/* A step adds to the run before it, once that is multiplied. Gives the steps' extra bits, the last
 * step's first, and returns their number. */
static unsigned split_run(unsigned size, unsigned bits, uint8_t *extras)
{
    unsigned steps = 0;
    for (unsigned left = size - SHORTEST_RUN + 1; left; left >>= bits)
        extras[steps++] = (uint8_t)low_bits(--left, bits);
    return steps;
}

/* Makes the code for the steps that a rule gives, and returns the size of the whole description. */
static uint64_t fit_steps(const struct stretches *stretches, struct run_rule rule,
                          struct prefix_code *step_code)
{
    uint32_t counts[STEP_ALPHABET] = {0};
    uint8_t extras[MOST_RUN_STEPS];
    for (size_t i = 0; i < stretches->count; i++) {
        struct stretch stretch = stretches->list[i];
        unsigned singles =
            stretch.size < SHORTEST_RUN ? stretch.size : count_singles(stretch, rule);
        counts[stretch.length] += singles;
        if (singles < stretch.size)
            counts[run_symbol(stretch)] +=
                split_run(stretch.size - singles, run_bits(run_symbol(stretch)), extras);
    }
    struct pen pen = {0};
    prefix_code_fit(step_code, STEP_ALPHABET, counts, LONGEST_STEP_WORD);
    describe_step_code(step_code, &pen);
    for (unsigned symbol = 0; symbol < STEP_ALPHABET; symbol++)
        pen.size += (uint64_t)counts[symbol] * (step_code->lengths[symbol] + run_bits(symbol));
    return pen.size;
}

static void put_steps(struct bit_writer *writer, const struct stretches *stretches,
                      struct run_rule rule)
{
    struct prefix_code step_code;
    uint32_t words[STEP_ALPHABET];
    uint8_t extras[MOST_RUN_STEPS];
    fit_steps(stretches, rule, &step_code);
    prefix_code_words(&step_code, words);
    describe_step_code(&step_code, &(struct pen){.writer = writer});
    for (size_t i = 0; i < stretches->count; i++) {
        struct stretch stretch = stretches->list[i];
        uint8_t run = run_symbol(stretch);
        unsigned singles = count_singles(stretch, rule);
        unsigned steps =
            singles < stretch.size ? split_run(stretch.size - singles, run_bits(run), extras) : 0;
        while (singles--)
            put_symbol(writer, words[stretch.length]);
        while (steps--) {
            put_symbol(writer, words[run]);
            put_bits(writer, extras[steps], run_bits(run));
        }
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
    struct stretches stretches;
    find_stretches(&stretches, code);
    size_t best = 0;
    uint64_t least = UINT64_MAX;
    for (size_t i = 0; i < COUNT_OF(run_rules); i++) {
        struct prefix_code step_code;
        uint64_t size = fit_steps(&stretches, run_rules[i], &step_code);
        if (size < least) {
            least = size;
            best = i;
        }
    }
    if (writer)
        put_steps(writer, &stretches, run_rules[best]);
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
