/* Edits streams that libbrotlienc made of random texts, with every quality and window. */
#include "brotli_streams.h"

#include <brotli/encode.h>

enum {
    QUALITIES = BROTLI_MAX_QUALITY + 1,
    WINDOWS = BROTLI_MAX_WINDOW_BITS - BROTLI_MIN_WINDOW_BITS + 1,
    MOST_PARTS = 6,
    EDITS_IN_TURN = 3
};

static size_t below(uint64_t *seed, size_t limit)
{
    return limit ? (size_t)(next_random(seed) % limit) : 0;
}

enum stuff {
    WORDS,
    NOISE,
    RECORDS,
    SMALL_NUMBERS,
    ONE_BYTE,
    REPEAT,
    KINDS_OF_STUFF
};

static void add_stuff(struct buffer *text, enum stuff stuff, size_t size, uint64_t *seed)
{
    static const char *const words[] = {"the ",       "Copyright ", "license", " information",
                                        "reserved. ", "GOVERNMENT", "http://", "design",
                                        "between ",   "ation",      ", and ",  "University of "};
    size_t end = text->size + size, distance = 1 + below(seed, text->size);
    uint8_t base = (uint8_t)next_random(seed);
    while (text->size < end) {
        if (stuff == WORDS)
            buffer_append_string(text, words[below(seed, COUNT_OF(words))]);
        else if (stuff == RECORDS)
            buffer_append_u32(text, (uint32_t)base << 24 | (uint32_t)(text->size + below(seed, 9)));
        else if (stuff == SMALL_NUMBERS)
            buffer_append_u8(text, (uint8_t)(base + below(seed, 5) * below(seed, 5)));
        else if (stuff == REPEAT && text->size)
            buffer_append_u8(text, text->data[text->size - distance]);
        else
            buffer_append_u8(text, stuff == NOISE ? (uint8_t)next_random(seed) : base);
    }
    buffer_truncate(text, end);
}

static void add_mixture(struct buffer *text, size_t size, uint64_t *seed)
{
    while (size) {
        size_t piece = 1 + below(seed, size < 1500 ? size : (size_t)12 << below(seed, 8));
        add_stuff(text, (enum stuff)below(seed, KINDS_OF_STUFF), piece < size ? piece : size, seed);
        size -= piece < size ? piece : size;
    }
}

static void encode(BrotliEncoderState *encoder, BrotliEncoderOperation operation, struct span input,
                   struct buffer *stream)
{
    size_t size;
    do {
        size = 0;
        ck_assert(BrotliEncoderCompressStream(encoder, operation, &input.size, &input.data, &size,
                                              NULL, NULL));
        const uint8_t *output = BrotliEncoderTakeOutput(encoder, &size);
        buffer_append(stream, output, size);
    } while (input.size || size);
}

/* With a seed, it varies the distance format, and adds flushes and metadata. */
static struct buffer compress(struct span text, uint32_t quality, uint32_t window, uint64_t *seed)
{
    struct buffer stream = {0};
    BrotliEncoderState *encoder = BrotliEncoderCreateInstance(NULL, NULL, NULL);
    BrotliEncoderSetParameter(encoder, BROTLI_PARAM_QUALITY, quality);
    BrotliEncoderSetParameter(encoder, BROTLI_PARAM_LGWIN, window);
    if (seed) {
        uint32_t postfix = (uint32_t)below(seed, 4);
        BrotliEncoderSetParameter(encoder, BROTLI_PARAM_NPOSTFIX, postfix);
        BrotliEncoderSetParameter(encoder, BROTLI_PARAM_NDIRECT,
                                  (uint32_t)below(seed, 16) << postfix);
    }
    while (seed && below(seed, 3)) {
        size_t size = below(seed, text.size) >> below(seed, 8);
        encode(encoder, BROTLI_OPERATION_FLUSH, (struct span){text.data, size}, &stream);
        text = span_from(text, size);
        if (!below(seed, 3))
            encode(encoder, BROTLI_OPERATION_EMIT_METADATA, span_of_string("aside"), &stream);
    }
    encode(encoder, BROTLI_OPERATION_FINISH, text, &stream);
    ck_assert(BrotliEncoderIsFinished(encoder));
    BrotliEncoderDestroyInstance(encoder);
    return stream;
}

static void add_with_changes(struct buffer *edited, struct span part, uint64_t *seed)
{
    while (below(seed, 3)) {
        size_t kept = below(seed, part.size + 1);
        size_t removed = below(seed, part.size - kept + 1) >> below(seed, 12);
        buffer_append(edited, part.data, kept);
        add_mixture(edited, below(seed, 2) ? removed : below(seed, 2000) >> below(seed, 12), seed);
        part = span_from(part, kept + removed);
    }
    buffer_append_span(edited, part);
}

/* Cuts the text in parts, and changes, removes and adds some. */
static size_t edit_at_random(struct span text, struct buffer *edited, struct text_part *parts,
                             uint64_t *seed)
{
    size_t count = 0;
    for (size_t start = 0, left = 1 + below(seed, MOST_PARTS); left--;) {
        size_t end = left ? start + below(seed, text.size - start) : text.size;
        if (!below(seed, 8))
            add_mixture(edited, below(seed, 500), seed);
        if (below(seed, 8)) {
            size_t new_start = edited->size;
            add_with_changes(edited, (struct span){text.data + start, end - start}, seed);
            parts[count++] = (struct text_part){(uint32_t)start, (uint32_t)end, (uint32_t)new_start,
                                                (uint32_t)edited->size};
        }
        start = end;
    }
    return count;
}

START_TEST(a_stream_of_any_quality_and_window_takes_any_edits_in_turn)
{
    uint64_t seed = (uint64_t)_i;
    struct buffer text = {0};
    add_mixture(&text, 1 + ((size_t)24000 >> below(&seed, 8) / 3 * below(&seed, 4)), &seed);
    struct buffer stream =
        compress(buffer_span(&text), (uint32_t)_i % QUALITIES,
                 BROTLI_MIN_WINDOW_BITS + (uint32_t)_i / QUALITIES % WINDOWS, &seed);
    for (int turn = 0; turn < EDITS_IN_TURN && text.size; turn++) {
        struct buffer edited = {0}, out = {0};
        struct text_part parts[MOST_PARTS];
        size_t count = edit_at_random(buffer_span(&text), &edited, parts, &seed);
        struct text_edit edit = {buffer_span(&text), buffer_span(&edited), parts, count};
        ck_assert_int_eq(brotli_reuse(buffer_span(&stream), &edit, true, &out), REUSE_DONE);
        ck_assert(stream_holds(buffer_span(&out), edit.new_text));
        buffer_free(&text);
        buffer_free(&stream);
        text = edited;
        stream = out;
    }
    buffer_free(&text);
    buffer_free(&stream);
}

struct sample {
    struct buffer text;
    struct buffer stream;
    size_t new_size;
};

static struct sample make_sample(uint32_t quality, size_t size, uint64_t seed)
{
    struct sample sample = {0};
    add_mixture(&sample.text, size, &seed);
    sample.stream = compress(buffer_span(&sample.text), quality, BROTLI_DEFAULT_WINDOW, NULL);
    return sample;
}

static enum reuse try_on(struct sample *sample, struct replacement replacement, bool forced)
{
    return reuse_after(buffer_span(&sample->stream), buffer_span(&sample->text), replacement,
                       forced, &sample->new_size);
}

static void free_sample(struct sample *sample)
{
    buffer_free(&sample->text);
    buffer_free(&sample->stream);
}

START_TEST(a_small_edit_costs_a_few_bytes_and_only_a_high_quality_is_worth_keeping)
{
    struct sample sample = make_sample((uint32_t)_i, 40000, 1);
    ck_assert_int_eq(try_on(&sample, (struct replacement){0}, true), REUSE_DONE);
    ck_assert_uint_le(sample.new_size, sample.stream.size);
    for (size_t start = 100; start < sample.text.size; start += 4000) {
        struct replacement replacement = {start, start % 3, span_of_string("\xA7q")};
        ck_assert_int_eq(try_on(&sample, replacement, false),
                         _i < 10 ? REUSE_WASTEFUL : REUSE_DONE);
        ck_assert_int_eq(try_on(&sample, replacement, true), REUSE_DONE);
        ck_assert_uint_le(sample.new_size, sample.stream.size + 32);
    }
    free_sample(&sample);
}

START_TEST(much_new_text_is_left_to_the_encoder)
{
    struct sample sample = make_sample(BROTLI_MAX_QUALITY, 30000, 2);
    struct sample other = make_sample(0, 10000, 3);
    ck_assert_int_eq(
        try_on(&sample, (struct replacement){9000, 0, buffer_span(&other.text)}, false),
        REUSE_WASTEFUL);
    free_sample(&sample);
    free_sample(&other);
}

START_TEST(new_text_that_repeats_a_far_part_costs_little)
{
    struct sample sample = make_sample(5, 400000, 4);
    struct replacement again = {sample.text.size, 0, {sample.text.data + 777, 20000}};
    ck_assert_int_eq(try_on(&sample, again, true), REUSE_DONE);
    ck_assert_uint_le(sample.new_size, sample.stream.size + 64);
    free_sample(&sample);
}

START_TEST(a_text_past_16_mib_keeps_its_meta_blocks)
{
    struct sample sample = make_sample(0, 30000, 5);
    while (sample.text.size < 17 << 20) {
        uint8_t *again = buffer_extend(&sample.text, 30000);
        memcpy(again, sample.text.data, 30000);
        again[sample.text.size / 30000]++;
    }
    buffer_free(&sample.stream);
    sample.stream = compress(buffer_span(&sample.text), 2, BROTLI_MAX_WINDOW_BITS, NULL);
    struct replacement late = {(16 << 20) + 5, 3, span_of_string("longer")};
    ck_assert_int_eq(try_on(&sample, late, true), REUSE_DONE);
    ck_assert_uint_le(sample.new_size, sample.stream.size + 64);
    free_sample(&sample);
}

START_TEST(a_stream_of_another_text_never_gives_a_wrong_result)
{
    struct sample sample = make_sample((uint32_t)_i, 3000, 6);
    sample.text.size--;
    ck_assert_int_eq(try_on(&sample, (struct replacement){0}, true), REUSE_IMPOSSIBLE);
    sample.text.size++;
    for (size_t at = 0; at < sample.text.size; at += 97) {
        sample.text.data[at] ^= 0x55;
        try_on(&sample, (struct replacement){0}, true);
        sample.text.data[at] ^= 0x55;
    }
    free_sample(&sample);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_stream_of_any_quality_and_window_takes_any_edits_in_turn, 0,
                        2 * QUALITIES * WINDOWS);
    tcase_add_loop_test(tests,
                        a_small_edit_costs_a_few_bytes_and_only_a_high_quality_is_worth_keeping, 0,
                        QUALITIES);
    tcase_add_test(tests, much_new_text_is_left_to_the_encoder);
    tcase_add_test(tests, new_text_that_repeats_a_far_part_costs_little);
    tcase_add_test(tests, a_text_past_16_mib_keeps_its_meta_blocks);
    tcase_add_loop_test(tests, a_stream_of_another_text_never_gives_a_wrong_result, 0, QUALITIES);
}
