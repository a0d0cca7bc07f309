#include "brotli/parser.h"

#include "brotli/rewriting.h"

/* 0 for the one pattern that is invalid. */
static unsigned read_window_bits(struct bit_reader *reader)
{
    if (!read_bits(reader, 1))
        return 16;
    unsigned large = read_bits(reader, 3);
    if (large)
        return 17 + large;
    unsigned small = read_bits(reader, 3);
    return small == 0 ? 17 : small == 1 ? 0 : 8 + small;
}

static void skip_bytes(struct bit_reader *reader, uint32_t count)
{
    reader->position = ((reader->position + 7) / 8 + count) * 8;
}

/* The length of a meta-block's text. One that has none is skipped, with its metadata. */
static uint32_t read_length(struct bit_reader *reader, bool *is_last)
{
    *is_last = read_bits(reader, 1);
    if (*is_last && read_bits(reader, 1))
        return 0;
    unsigned nibbles = 4 + read_bits(reader, 2);
    if (nibbles <= 6)
        return read_bits(reader, 4 * nibbles) + 1;
    unsigned size_bytes = read_bits(reader, 3) >> 1;
    skip_bytes(reader, size_bytes ? read_bits(reader, 8 * size_bytes) + 1 : 0);
    return 0;
}

bool brotli_stated_size(struct span start, size_t *size)
{
    struct bit_reader reader = {start, 0};
    bool is_last;
    if (!read_window_bits(&reader))
        return false;
    *size = read_length(&reader, &is_last);
    return is_last && !bits_ran_out(&reader);
}

void stream_parser_open(struct stream_parser *parser, struct span stream, struct span text)
{
    *parser = (struct stream_parser){.reader = {stream, 0}, .text = text};
    parser->ring = FIRST_DISTANCE_RING;
    parser->window_bits = read_window_bits(&parser->reader);
    parser->failed = !parser->window_bits;
    for (unsigned mode = 0; mode < CONTEXT_MODES; mode++)
        context_table_fill(&parser->context_tables[mode], (enum context_mode)mode);
}

void stream_parser_close(struct stream_parser *parser)
{
    arena_free(&parser->arena);
    for (size_t kind = 0; kind < SYMBOL_KINDS; kind++)
        buffer_free(&parser->block.kinds[kind].switches);
}

static void *allocate(struct stream_parser *parser, size_t count, size_t item_size)
{
    void *items = arena_alloc(&parser->arena, count, item_size);
    parser->lacked_memory |= !items;
    return items;
}

/* The number of block types or of codes: 1 to 256. */
static unsigned read_count(struct bit_reader *reader)
{
    if (!read_bits(reader, 1))
        return 1;
    unsigned bits = read_bits(reader, 3);
    return (1U << bits) + 1 + read_bits(reader, bits);
}

static inline uint32_t read_length_in(struct bit_reader *reader, struct length_code code)
{
    return code.first + read_bits(reader, code.extra_bits);
}

static bool read_block_types(struct stream_parser *parser, enum symbol_kind kind)
{
    struct bit_reader *reader = &parser->reader;
    struct symbol_coding *coding = &parser->block.kinds[kind];
    struct symbol_source *source = &parser->sources[kind];
    source->state = FIRST_BLOCK_STATE;
    coding->type_count = read_count(reader);
    if (coding->type_count == 1)
        return true;
    if (!prefix_code_read(&coding->type_code, coding->type_count + BLOCK_TYPE_BIAS, reader) ||
        !prefix_code_read(&coding->count_code, BLOCK_COUNT_ALPHABET, reader))
        return false;
    prefix_decoder_make(&source->types, &coding->type_code);
    prefix_decoder_make(&source->counts, &coding->count_code);
    source->state.left =
        read_length_in(reader, block_count_codes[read_symbol(reader, &source->counts)]);
    return true;
}

static void undo_move_to_front(uint8_t *map, size_t size)
{
    uint8_t recent[256];
    for (size_t i = 0; i < sizeof recent; i++)
        recent[i] = (uint8_t)i;
    for (size_t i = 0; i < size; i++) {
        uint8_t value = recent[map[i]];
        memmove(recent + 1, recent, map[i]);
        map[i] = recent[0] = value;
    }
}

static bool read_context_map(struct stream_parser *parser, enum symbol_kind kind, size_t contexts)
{
    struct bit_reader *reader = &parser->reader;
    struct symbol_coding *coding = &parser->block.kinds[kind];
    size_t size = coding->type_count * contexts;
    coding->code_count = read_count(reader);
    coding->context_map = allocate(parser, size, 1);
    if (!coding->context_map || coding->code_count == 1)
        return coding->context_map != NULL;

    unsigned run_symbols = read_bits(reader, 1) ? read_bits(reader, 4) + 1 : 0;
    struct prefix_code code;
    struct prefix_decoder decoder;
    if (!prefix_code_read(&code, coding->code_count + run_symbols, reader))
        return false;
    prefix_decoder_make(&decoder, &code);
    size_t filled = 0;
    while (filled < size) {
        unsigned symbol = read_symbol(reader, &decoder);
        if (symbol > run_symbols)
            coding->context_map[filled++] = (uint8_t)(symbol - run_symbols);
        else
            filled += (1U << symbol) + read_bits(reader, symbol);
    }
    if (read_bits(reader, 1))
        undo_move_to_front(coding->context_map, size);
    return filled == size;
}

static bool read_codes(struct stream_parser *parser, enum symbol_kind kind, unsigned alphabet)
{
    struct symbol_coding *coding = &parser->block.kinds[kind];
    struct symbol_source *source = &parser->sources[kind];
    coding->codes = allocate(parser, coding->code_count, sizeof *coding->codes);
    source->decoders =
        allocate(parser, kind == LITERALS ? 0 : coding->code_count, sizeof *source->decoders);
    if (!coding->codes || !source->decoders)
        return false;
    for (size_t i = 0; i < coding->code_count; i++) {
        if (!prefix_code_read(&coding->codes[i], alphabet, &parser->reader))
            return false;
        if (kind != LITERALS)
            prefix_decoder_make(&source->decoders[i], &coding->codes[i]);
    }
    return true;
}

static bool read_compressed_header(struct stream_parser *parser)
{
    struct bit_reader *reader = &parser->reader;
    struct meta_block *block = &parser->block;
    if (!read_block_types(parser, LITERALS) || !read_block_types(parser, COMMANDS) ||
        !read_block_types(parser, DISTANCES))
        return false;
    uint64_t start = reader->position;
    block->distances.postfix_bits = read_bits(reader, 2);
    block->distances.direct_codes = read_bits(reader, 4) << block->distances.postfix_bits;
    for (size_t type = 0; type < block->kinds[LITERALS].type_count; type++)
        block->contexts[type] = &parser->context_tables[read_bits(reader, 2)];
    if (!read_context_map(parser, LITERALS, LITERAL_CONTEXTS) ||
        !read_context_map(parser, DISTANCES, DISTANCE_CONTEXTS))
        return false;
    block->modelling = bits_read_since(reader, start);
    block->kinds[COMMANDS].code_count = block->kinds[COMMANDS].type_count;
    return read_codes(parser, LITERALS, LITERAL_ALPHABET) &&
           read_codes(parser, COMMANDS, COMMAND_ALPHABET) &&
           read_codes(parser, DISTANCES, distance_alphabet(block->distances));
}

static bool fail(struct stream_parser *parser)
{
    parser->failed = true;
    return false;
}

bool stream_parser_next_block(struct stream_parser *parser)
{
    struct bit_reader *reader = &parser->reader;
    uint32_t length = 0;
    while (!length && !parser->failed && !parser->is_last && !bits_ran_out(reader))
        length = read_length(reader, &parser->is_last);
    size_t left = parser->text.size - parser->position;
    if (parser->failed || bits_ran_out(reader) || length > left || (left && !length))
        return fail(parser);
    if (!length)
        return false;

    stream_parser_close(parser);
    parser->block = (struct meta_block){.start = parser->position,
                                        .end = parser->position + length,
                                        .is_raw = !parser->is_last && read_bits(reader, 1)};
    if (!parser->block.is_raw)
        return read_compressed_header(parser) || fail(parser);
    skip_bytes(reader, length);
    parser->position += length;
    return true;
}

/* Takes the reader and gives it back, so that the caller's own can stay in registers. */
static uint64_t read_switch(struct stream_parser *parser, struct bit_reader reader,
                            enum symbol_kind kind, uint32_t position)
{
    struct symbol_coding *coding = &parser->block.kinds[kind];
    struct symbol_source *source = &parser->sources[kind];
    unsigned symbol = read_symbol(&reader, &source->types);
    unsigned type = symbol == 0   ? source->state.previous_type
                    : symbol == 1 ? (source->state.type + 1) % coding->type_count
                                  : symbol - BLOCK_TYPE_BIAS;
    block_state_switch(
        &source->state, type,
        read_length_in(&reader, block_count_codes[read_symbol(&reader, &source->counts)]));
    buffer_append(&coding->switches, &(struct block_switch){position, type},
                  sizeof(struct block_switch));
    if (coding->switches.failed)
        parser->failed = parser->lacked_memory = true;
    return reader.position;
}

/* The block type of the next command or distance. */
static inline unsigned next_type(struct stream_parser *parser, struct bit_reader *reader,
                                 enum symbol_kind kind, uint32_t position)
{
    struct block_state *state = &parser->sources[kind].state;
    if (!state->left)
        reader->position = read_switch(parser, *reader, kind, position);
    state->left--;
    return state->type;
}

static inline void skip_literals(struct stream_parser *parser, struct bit_reader *reader,
                                 uint32_t position, uint32_t end)
{
    struct block_state *state = &parser->sources[LITERALS].state;
    const struct prefix_code *codes = parser->block.kinds[LITERALS].codes;
    const uint8_t *text = parser->text.data;
    while (position < end) {
        if (!state->left)
            reader->position = read_switch(parser, *reader, LITERALS, position);
        uint32_t count = min_u32(state->left, end - position);
        state->left -= count;
        struct literal_coder coder = literal_coder_at(&parser->block, state->type, text, position);
        for (; count; count--) {
            uint8_t literal = text[position++];
            reader->position += codes[literal_coder_next(&coder, literal)].lengths[literal];
        }
    }
}

/* Completes a copy that has its position, command and stated length. */
static inline bool read_distance(struct stream_parser *parser, struct bit_reader *reader,
                                 struct copy *copy)
{
    unsigned symbol = 0;
    if (copy->command >= IMPLICIT_COMMANDS) {
        unsigned type = next_type(parser, reader, DISTANCES, copy->position);
        size_t code = distance_code_index(&parser->block, type, copy->length);
        symbol = read_symbol(reader, &parser->sources[DISTANCES].decoders[code]);
    }
    copy->short_code = (uint8_t)min_u32(symbol, DISTANCE_SPELLED);
    copy->distance = symbol < SHORT_CODES
                         ? ring_distance(&parser->ring, symbol)
                         : read_spelled_distance(reader, parser->block.distances, symbol);
    uint32_t reach = min_u32(copy->position, window_size(parser->window_bits));
    if (copy->distance <= reach) {
        if (symbol)
            ring_push(&parser->ring, copy->distance);
        return copy->distance > 0;
    }
    uint32_t length = 0;
    copy->distance -= reach + 1;
    bool is_word = word_output_length(copy->length, copy->distance, &length);
    copy->word_length = (uint8_t)copy->length;
    copy->length = length;
    /* A word may give no bytes, so only the end of the stream stops a series of them. */
    return is_word && !bits_ran_out(reader);
}

size_t stream_parser_next_copies(struct stream_parser *parser, struct copy *copies, size_t room)
{
    struct bit_reader reader = parser->reader;
    uint32_t position = parser->position, end = parser->block.end;
    size_t count = 0;
    bool is_valid = !parser->failed;
    while (is_valid && position < end && count < room) {
        unsigned type = next_type(parser, &reader, COMMANDS, position);
        unsigned command = read_symbol(&reader, &parser->sources[COMMANDS].decoders[type]);
        struct copy copy = {.command = (uint16_t)command};
        copy.position = position + read_length_in(&reader, command_insert_code(command));
        copy.length = read_length_in(&reader, command_copy_code(command));
        skip_literals(parser, &reader, position, min_u32(copy.position, end));
        if (copy.position >= end) {
            parser->block.closing_command = copy.command;
            is_valid = copy.position == end;
            position = end;
        } else {
            is_valid = read_distance(parser, &reader, &copy) && copy.length <= end - copy.position;
            position = min_u32(copy.position + copy.length, end);
            copies[count] = copy;
            count += copy.length > 0;
        }
    }
    parser->reader = reader;
    parser->position = position;
    parser->failed |= !is_valid || bits_ran_out(&reader);
    return parser->failed ? 0 : count;
}
