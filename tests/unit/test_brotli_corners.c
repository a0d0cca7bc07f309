/* Streams written bit by bit, for the corners of RFC 7932 that encoders seldom or never reach. */
#include "brotli_streams.h"

#include "brotli/parser.h"
#include "brotli/rewriting.h"

#include <zlib.h>

enum {
    COMMAND_BITS = 10,
    /* Every meta-block here has 15 direct distances, and so 79 distance symbols. */
    DIRECT_CODES = 15,
    DISTANCE_BITS = 7,
    LAST_DISTANCE = 0,
    SECOND_LAST_DISTANCE = 1,
    /* The first dictionary word of four letters is "time". A transform multiplies its id. */
    TIME = 0,
    WITHOUT_FIRST_LETTER = 3 << 10,
    WITHOUT_FIRST_NINE_LETTERS = 54 << 10
};

/* The commands for up to 5 literals and a copy of up to 9 bytes, which have no extra bits. */
#define IMPLICIT(literals, length) ((literals)*8 + (length)-2)
#define EXPLICIT(literals, length) (128 + IMPLICIT(literals, length))
#define DIRECT(distance) (15 + (distance))

static struct buffer stream;
static size_t bit_count;

static void put(uint32_t value, unsigned count)
{
    for (unsigned i = 0; i < count; i++, bit_count++) {
        if (bit_count % 8 == 0)
            buffer_append_u8(&stream, 0);
        stream.data[bit_count / 8] |= (uint8_t)((value >> i & 1) << bit_count % 8);
    }
}

static void put_word(uint32_t word, unsigned length)
{
    while (length--)
        put(word >> length, 1);
}

/* A code of 1, 2 or 4 rising symbols, whose words are all of one length. */
struct code {
    unsigned count;
    unsigned symbols[4];
};

static void put_code(struct code code, unsigned symbol_bits)
{
    put(1, 2);
    put(code.count - 1, 2);
    for (unsigned i = 0; i < code.count; i++)
        put(code.symbols[i], symbol_bits);
    put(0, code.count == 4);
}

static void put_in(struct code code, unsigned symbol)
{
    unsigned index = 0;
    while (index < code.count && code.symbols[index] != symbol)
        index++;
    ck_assert_uint_lt(index, code.count);
    put_word(index, code.count / 2);
}

/* All 256 lengths are 8. The code for the lengths has only the repeat symbol, which so takes no
 * bits, and four repeats multiply to 5, 17, 65 and 256. */
static void put_flat_literal_code(void)
{
    put(0, 2 + 8 * 2);
    put(2, 2);
    put(0, 9 * 2);
    put(2 | 2 << 2 | 2 << 4 | 1 << 6, 8);
}

static void put_literals(const char *literals)
{
    for (; *literals; literals++)
        put_word((uint8_t)*literals, 8);
}

static void begin_stream(unsigned window_bits)
{
    buffer_free(&stream);
    bit_count = 0;
    put(window_bits == 16 ? 0 : (window_bits - 8) << 4 | 1, window_bits == 16 ? 1 : 7);
}

static void begin_block(uint32_t length, bool is_last)
{
    put(is_last, is_last ? 2 : 1);
    put(0, 2);
    put(length - 1, 16);
    put(0, !is_last);
}

/* Two block types, and a first block of 1 to 4 symbols. A switch is two bits: its count, less 1. */
static void put_two_types(unsigned first_count)
{
    put(1, 4);
    put_code((struct code){1, {1}}, 2);
    put_code((struct code){1, {0}}, 5);
    put(first_count - 1, 2);
}

static void put_distance_format(void)
{
    put(DIRECT_CODES << 2, 6);
}

/* What follows the block types, where literals have one type and each kind has one code. */
static void put_plain_codes(struct code commands, struct code distances)
{
    put_distance_format();
    put(0, 2 + 1 + 1);
    put_flat_literal_code();
    put_code(commands, COMMAND_BITS);
    put_code(distances, DISTANCE_BITS);
}

static void begin_plain_block(uint32_t length, bool is_last, struct code commands,
                              struct code distances)
{
    begin_block(length, is_last);
    put(0, 3);
    put_plain_codes(commands, distances);
}

static void put_raw_block(struct span text)
{
    put(0, 3);
    put((uint32_t)text.size - 1, 16);
    put(1, 1);
    buffer_append_span(&stream, text);
    bit_count = stream.size * 8;
}

static void end_stream(void)
{
    put(3, 2);
}

static struct spelled_distance spelled(uint32_t distance)
{
    return spell_distance((struct distance_format){0, DIRECT_CODES}, distance);
}

static size_t size_after(struct span text, struct replacement replacement)
{
    size_t size;
    if (reuse_after(buffer_span(&stream), text, replacement, true, &size) != REUSE_DONE)
        ck_abort_msg("no reuse after replacing %zu bytes at %zu by %zu", replacement.removed,
                     replacement.start, replacement.added.size);
    return size;
}

/* Each copy as position+length@distance, or position+length#id for a word. */
static void assert_copies(struct span text, const char *expected)
{
    static struct stream_parser parser;
    struct buffer found = {0};
    struct copy copy;
    ck_assert(stream_holds(buffer_span(&stream), text));
    stream_parser_open(&parser, buffer_span(&stream), text);
    while (stream_parser_next_block(&parser))
        while (stream_parser_next_copies(&parser, &copy, 1))
            buffer_printf(&found, "%s%u+%u%c%u", found.size ? " " : "", (unsigned)copy.position,
                          (unsigned)copy.length, copy.word_length ? '#' : '@',
                          (unsigned)copy.distance);
    ck_assert(!parser.failed);
    ck_assert_str_eq(buffer_string(&found), expected);
    stream_parser_close(&parser);
    buffer_free(&found);
}

/* Checks what the stream holds, and then replaces each stretch of its text in several ways. */
static void assert_takes_every_edit(const char *string, const char *copies)
{
    static const char *const additions[] = {"", "a", "0123456789ABCDEFGHIJ"};
    struct span text = span_of_string(string);
    assert_copies(text, copies);
    ck_assert_uint_le(size_after(text, (struct replacement){0}), stream.size);
    for (size_t start = 0; start <= text.size; start++)
        for (size_t end = start; end <= text.size; end++)
            for (size_t i = 0; i < COUNT_OF(additions); i++)
                size_after(text,
                           (struct replacement){start, end - start, span_of_string(additions[i])});
}

START_TEST(words_and_repeated_distances_stay_out_of_a_ring_that_spans_meta_blocks)
{
    struct code commands = {4, {IMPLICIT(1, 2), EXPLICIT(0, 4), EXPLICIT(1, 2), EXPLICIT(3, 2)}};
    struct code distances = {4, {LAST_DISTANCE, DIRECT(2), DIRECT(3), DIRECT(8 + 1 + TIME)}};
    begin_stream(16);
    begin_plain_block(18, false, commands, distances);
    put_in(commands, EXPLICIT(3, 2));
    put_literals("abc");
    put_in(distances, DIRECT(3));
    put_in(commands, EXPLICIT(1, 2));
    put_literals("d");
    put_in(distances, DIRECT(2));
    put_in(commands, EXPLICIT(0, 4));
    put_in(distances, DIRECT(8 + 1 + TIME));
    put_in(commands, IMPLICIT(1, 2));
    put_literals("f");
    put_in(commands, EXPLICIT(1, 2));
    put_literals("g");
    put_in(distances, LAST_DISTANCE);
    begin_plain_block(4, true, (struct code){1, {EXPLICIT(1, 3)}},
                      (struct code){1, {SECOND_LAST_DISTANCE}});
    put_literals("h");
    assert_takes_every_edit("abcabdbdtimefefgfghfgh", "3+2@3 6+2@2 8+4#0 13+2@2 16+2@2 19+3@3");
}

/* Removing the first four bytes puts the copy where its source was. */
START_TEST(a_deletion_never_leaves_a_distance_of_zero)
{
    begin_stream(16);
    begin_plain_block(14, true, (struct code){2, {EXPLICIT(1, 2), EXPLICIT(4, 9)}},
                      (struct code){1, {DIRECT(4)}});
    put(1, 1);
    put_literals("wxyz");
    put(0, 1);
    put_literals("!");
    assert_takes_every_edit("wxyzwxyzwxyzw!", "4+9@4");
}

/* The only distance symbol is unused until an edit makes a command too long to imply one. */
START_TEST(an_implicit_distance_is_spelled_out_when_its_command_grows)
{
    begin_stream(16);
    begin_plain_block(16, true, (struct code){1, {IMPLICIT(4, 4)}}, (struct code){1, {DIRECT(9)}});
    put_literals("abcdefgh");
    assert_takes_every_edit("abcdabcdefghefgh", "4+4@4 12+4@4");
    struct buffer more = {0};
    for (int i = 0; i < 30; i++)
        buffer_append_string(&more, "efgh");
    struct replacement longer_copy = {16, 0, buffer_span(&more)};
    ck_assert_uint_le(size_after(span_of_string("abcdabcdefghefgh"), longer_copy), stream.size + 4);
    buffer_free(&more);
}

START_TEST(a_kind_with_two_block_types_and_no_symbols_still_states_a_count)
{
    begin_stream(16);
    begin_block(8, true);
    put(0, 2);
    put_two_types(1);
    put_plain_codes((struct code){1, {IMPLICIT(4, 4)}}, (struct code){1, {0}});
    put_literals("abcd");
    assert_takes_every_edit("abcdabcd", "4+4@4");
}

/* Type 0 can code only 'a', and type 1 only 'b' or 'c'. Removing the a's leaves none of type 0. */
START_TEST(the_first_block_has_type_0_even_when_its_text_is_gone)
{
    begin_stream(16);
    begin_block(5, true);
    put_two_types(2);
    put(0, 2);
    put_distance_format();
    put(0, 2 * 2);
    put(1, 4);
    put(0, 1);
    put_code((struct code){2, {0, 1}}, 1);
    for (unsigned context = 0; context < 2 * LITERAL_CONTEXTS; context++)
        put(context / LITERAL_CONTEXTS, 1);
    put(0, 1 + 1);
    put_code((struct code){1, {'a'}}, 8);
    put_code((struct code){2, {'b', 'c'}}, 8);
    put_code((struct code){1, {EXPLICIT(5, 2)}}, COMMAND_BITS);
    put_code((struct code){1, {0}}, DISTANCE_BITS);
    put(3 - 1, 2);
    put(0 | 1 << 1 | 0 << 2, 3);
    assert_takes_every_edit("aabcb", "");
}

/* Only copies of 4 bytes have the distance code that can reach the word, which gives 3. */
START_TEST(a_word_is_coded_by_its_length_before_the_transform)
{
    struct spelled_distance word = spelled(2 + 1 + WITHOUT_FIRST_LETTER);
    struct code commands = {2, {EXPLICIT(1, 3), EXPLICIT(2, 4)}};
    begin_stream(16);
    begin_block(9, true);
    put(0, 3);
    put_distance_format();
    put(0, 2 + 1);
    put(1, 4);
    put(0, 1);
    put_code((struct code){2, {0, 1}}, 1);
    put(1 << 2, DISTANCE_CONTEXTS);
    put(0, 1);
    put_flat_literal_code();
    put_code(commands, COMMAND_BITS);
    put_code((struct code){1, {DIRECT(1)}}, DISTANCE_BITS);
    put_code((struct code){1, {word.symbol}}, DISTANCE_BITS);
    put_in(commands, EXPLICIT(2, 4));
    put_literals("sl");
    put(word.extra, word.extra_bits);
    put_in(commands, EXPLICIT(1, 3));
    put_literals("z");
    assert_takes_every_edit("slimezzzz", "2+3#3072 6+3@1");
}

START_TEST(a_word_may_give_no_bytes)
{
    struct spelled_distance word = spelled(2 + 1 + WITHOUT_FIRST_NINE_LETTERS);
    begin_stream(16);
    begin_plain_block(4, true, (struct code){1, {EXPLICIT(2, 4)}}, (struct code){1, {word.symbol}});
    put_literals("ab");
    put(word.extra, word.extra_bits);
    put_literals("cd");
    assert_takes_every_edit("abcd", "");
}

/* The window has 1,008 bytes, and the copy reaches all the way. */
START_TEST(a_copy_that_leaves_the_window_does_not_become_a_word)
{
    uint64_t seed = 1;
    struct buffer text = {0};
    while (text.size < 1100)
        buffer_append_u8(&text, (uint8_t)next_random(&seed));
    begin_stream(10);
    put_raw_block(buffer_span(&text));
    struct spelled_distance far = spelled(1008), word = spelled(1008 + 1 + TIME);
    ck_assert_uint_eq(far.symbol, word.symbol);
    begin_plain_block(8, true, (struct code){1, {EXPLICIT(0, 4)}}, (struct code){1, {far.symbol}});
    put(far.extra, far.extra_bits);
    put(word.extra, word.extra_bits);
    buffer_append_u32(&text, load_u32(text.data + 1100 - 1008));
    buffer_append_string(&text, "time");
    assert_copies(buffer_span(&text), "1100+4@1008 1104+4#0");
    size_after(buffer_span(&text), (struct replacement){500, 0, span_of_string("x")});
    /* The word comes to lie nearer to the start than a window. */
    size_after(buffer_span(&text), (struct replacement){200, 600});
    buffer_free(&text);
}

START_TEST(any_meta_block_may_vanish_and_a_raw_one_is_never_last)
{
    begin_stream(16);
    put_raw_block(span_of_string("raw"));
    put(0 | 3 << 1 | 1 << 4, 6); /* metadata, with a size of one byte */
    put(2 - 1, 8);
    buffer_append_string(&stream, "??");
    bit_count = stream.size * 8;
    begin_plain_block(6, false, (struct code){1, {EXPLICIT(1, 5)}}, (struct code){1, {DIRECT(4)}});
    put_literals("-");
    put_raw_block(span_of_string("end"));
    end_stream();
    assert_takes_every_edit("raw-raw-rend", "4+5@4");
}

START_TEST(a_meta_block_may_grow_to_any_length)
{
    static const size_t lengths[] = {1 << 16, (1 << 16) + 1, 1 << 20,      (1 << 20) + 1,
                                     1 << 24, (1 << 24) + 1, (1 << 24) + 9};
    bool is_raw = _i == COUNT_OF(lengths);
    struct buffer more = {0};
    buffer_append_repeated(&more, 'a', (is_raw ? LONGEST_META_BLOCK + 1 : lengths[_i]) - 4);
    begin_stream(16);
    if (is_raw) {
        put_raw_block(span_of_string("aaaa"));
        end_stream();
    } else {
        begin_plain_block(4, true, (struct code){1, {EXPLICIT(1, 3)}},
                          (struct code){1, {DIRECT(1)}});
        put_literals("a");
    }
    size_t size =
        size_after(span_of_string("aaaa"), (struct replacement){4, 0, buffer_span(&more)});
    ck_assert_uint_le(size, is_raw ? more.size + 20 : 64);
    buffer_free(&more);
}

/* 256 equal counts need the one-symbol code for lengths, and doubling counts the limit of 15. */
START_TEST(a_code_is_read_back_as_it_was_written)
{
    uint32_t counts[LARGEST_ALPHABET] = {0};
    for (unsigned symbol = 0; symbol < (_i ? 30U : 256U); symbol++)
        counts[(size_t)symbol * (_i ? 23 : 1)] = _i ? UINT32_C(1) << symbol : 1;
    struct prefix_code code, read;
    prefix_code_fit(&code, LARGEST_ALPHABET, counts, LONGEST_CODE_WORD);
    struct bit_buffer bits = {0};
    struct bit_writer writer;
    if (!bit_writer_open(&writer, &bits, DESCRIPTION_ROOM))
        abort();
    prefix_code_write(&code, &writer);
    bit_writer_close(&writer, &bits);
    struct bit_reader reader = {buffer_span(&bits.bytes), 0};
    ck_assert(prefix_code_read(&read, LARGEST_ALPHABET, &reader));
    ck_assert_mem_eq(read.lengths, code.lengths, sizeof code.lengths);
    ck_assert_uint_eq(reader.position, prefix_code_description_size(&code));
    ck_assert(_i || reader.position <= 46);
    buffer_free(&bits.bytes);
}

START_TEST(the_context_tables_have_the_check_values_of_the_rfc)
{
    struct context_table table;
    context_table_fill(&table, CONTEXT_UTF8);
    ck_assert_uint_eq(crc32(0, table.last, 256), 0x8E91EFB7);
    ck_assert_uint_eq(crc32(0, table.before, 256), 0xD01A32F4);
    context_table_fill(&table, CONTEXT_SIGNED);
    ck_assert_uint_eq(crc32(0, table.before, 256), 0x0DD7A0D6);
}

/* A one-word meta-block decodes only if it states the word's true length. */
START_TEST(every_transform_of_every_word_length_gives_the_length_that_we_expect)
{
    uint32_t length = (uint32_t)_i, output, id = 0;
    unsigned command = command_for(0, length, false);
    for (; word_output_length(length, id, &output); id += 32) {
        struct spelled_distance word = spelled(1 + id);
        begin_stream(16);
        begin_plain_block(output + 1, true, (struct code){2, {EXPLICIT(1, 2) - 128, command}},
                          (struct code){1, {word.symbol}});
        put(1, 1);
        put(length - command_copy_code(command).first, command_copy_code(command).extra_bits);
        put(word.extra, word.extra_bits);
        put(0, 1);
        put_literals("!");
        uint8_t text[64];
        size_t size = sizeof text;
        if (BrotliDecoderDecompress(stream.size, stream.data, &size, text) !=
                BROTLI_DECODER_RESULT_SUCCESS ||
            text[output] != '!')
            ck_abort_msg("word %u of length %u", (unsigned)id, (unsigned)length);
    }
    ck_assert_uint_eq(id % 121, 0);
    ck_assert_uint_gt(id, 0);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, words_and_repeated_distances_stay_out_of_a_ring_that_spans_meta_blocks);
    tcase_add_test(tests, a_deletion_never_leaves_a_distance_of_zero);
    tcase_add_test(tests, an_implicit_distance_is_spelled_out_when_its_command_grows);
    tcase_add_test(tests, a_kind_with_two_block_types_and_no_symbols_still_states_a_count);
    tcase_add_test(tests, the_first_block_has_type_0_even_when_its_text_is_gone);
    tcase_add_test(tests, a_word_is_coded_by_its_length_before_the_transform);
    tcase_add_test(tests, a_word_may_give_no_bytes);
    tcase_add_test(tests, a_copy_that_leaves_the_window_does_not_become_a_word);
    tcase_add_test(tests, any_meta_block_may_vanish_and_a_raw_one_is_never_last);
    tcase_add_loop_test(tests, a_meta_block_may_grow_to_any_length, 0, 8);
    tcase_add_loop_test(tests, a_code_is_read_back_as_it_was_written, 0, 2);
    tcase_add_test(tests, the_context_tables_have_the_check_values_of_the_rfc);
    tcase_add_loop_test(tests, every_transform_of_every_word_length_gives_the_length_that_we_expect,
                        4, 25);
}
