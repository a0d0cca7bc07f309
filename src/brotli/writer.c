#include "brotli/writer.h"

#include "brotli/rewriting.h"
#include "brotli/tally.h"

/* The most bytes that each of these takes. */
enum {
    HEADER_ROOM = 32,
    LITERAL_ROOM = 2,
    COMMAND_ROOM = 13,
    SWITCH_ROOM = 7
};

void stream_writer_open(struct stream_writer *writer, struct span old_stream, struct span text,
                        unsigned window_bits)
{
    *writer = (struct stream_writer){
        .old_stream = old_stream, .text = text, .window = window_size(window_bits)};
    writer->ring = FIRST_DISTANCE_RING;
    struct bit_writer out;
    if (!bit_writer_open(&out, &writer->bits, HEADER_ROOM))
        return;
    if (window_bits == 16)
        put_bits(&out, 0, 1);
    else if (window_bits > 17)
        put_bits(&out, (window_bits - 17) << 1 | 1, 4);
    else
        put_bits(&out, (window_bits == 17 ? 0 : window_bits - 8) << 4 | 1, 7);
    bit_writer_close(&out, &writer->bits);
}

void stream_writer_finish(struct stream_writer *writer)
{
    struct bit_writer out;
    if (writer->is_ended || !bit_writer_open(&out, &writer->bits, HEADER_ROOM))
        return;
    put_bits(&out, 3, 2); /* the last meta-block, and an empty one */
    bit_writer_close(&out, &writer->bits);
}

static void put_length(struct bit_writer *out, uint32_t length, bool is_last, bool is_raw)
{
    unsigned nibbles = 4;
    while ((length - 1) >> 4 * nibbles)
        nibbles++;
    put_bits(out, is_last, is_last ? 2 : 1);
    put_bits(out, nibbles - 4, 2);
    put_bits(out, length - 1, 4 * nibbles);
    if (!is_last)
        put_bits(out, is_raw, 1);
}

/* A raw meta-block cannot be the last. */
static void write_raw(struct stream_writer *writer, uint32_t end)
{
    struct bit_writer out;
    if (!bit_writer_open(&out, &writer->bits, HEADER_ROOM))
        return;
    put_length(&out, end - writer->position, false, true);
    bit_writer_close(&out, &writer->bits);
    writer->bits.spare_bits = 0;
    buffer_append(&writer->bits.bytes, writer->text.data + writer->position,
                  end - writer->position);
}

/* Writes the symbols of one kind, and the block switches between them. */
struct symbol_sink {
    const uint32_t *words; /* of each symbol of each code */
    struct block_state state;
    const struct block_run *next_run;
    unsigned type_count;
    uint32_t type_words[MOST_BLOCK_TYPES + BLOCK_TYPE_BIAS];
    uint32_t count_words[BLOCK_COUNT_ALPHABET];
};

static unsigned type_symbol(const struct block_state *state, unsigned type, unsigned type_count)
{
    if (type == (state->type + 1) % type_count)
        return 1;
    return type == state->previous_type ? 0 : type + BLOCK_TYPE_BIAS;
}

static void put_block_count(struct bit_writer *out, const struct symbol_sink *sink, uint32_t count)
{
    unsigned symbol = length_code_find(block_count_codes, count);
    put_symbol(out, sink->count_words[symbol]);
    put_bits(out, count - block_count_codes[symbol].first, block_count_codes[symbol].extra_bits);
}

static void put_block_types(struct bit_writer *out, struct span old_stream,
                            const struct symbol_coding *coding, const struct kind_tally *tally,
                            struct symbol_sink *sink)
{
    const struct block_run *runs = (const struct block_run *)tally->runs.data;
    *sink = (struct symbol_sink){
        .words = tally->symbols, .next_run = runs + 1, .type_count = coding->type_count};
    sink->state = FIRST_BLOCK_STATE;
    put_bits(out, coding->type_count > 1, 1);
    if (coding->type_count <= 1)
        return;
    unsigned bits = floor_log2(coding->type_count - 1);
    put_bits(out, bits, 3);
    put_bits(out, low_bits(coding->type_count - 1, bits), bits);

    struct block_state state = FIRST_BLOCK_STATE;
    for (size_t i = 0; i < tally->runs.size / sizeof *runs; i++) {
        sink->count_words[length_code_find(block_count_codes, runs[i].count)]++;
        if (i > 0) {
            sink->type_words[type_symbol(&state, runs[i].type, coding->type_count)]++;
            block_state_switch(&state, runs[i].type, runs[i].count);
        }
    }
    put_cheapest_code(out, old_stream, &coding->type_code, sink->type_words);
    put_cheapest_code(out, old_stream, &coding->count_code, sink->count_words);
    put_block_count(out, sink, runs->count);
    sink->state.left = runs->count;
}

/* Takes the writer and gives it back, so that the caller's own can stay in registers. */
static struct bit_writer put_switch(struct bit_writer out, struct symbol_sink *sink)
{
    struct block_run run = *sink->next_run++;
    put_symbol(&out, sink->type_words[type_symbol(&sink->state, run.type, sink->type_count)]);
    put_block_count(&out, sink, run.count);
    block_state_switch(&sink->state, run.type, run.count);
    return out;
}

/* The block type of the next command or distance. */
static inline unsigned next_type(struct bit_writer *out, struct symbol_sink *sink)
{
    if (!sink->state.left)
        *out = put_switch(*out, sink);
    sink->state.left--;
    return sink->state.type;
}

static inline void put_literals(struct bit_writer *out, struct symbol_sink *sink,
                                const struct block_draft *draft, uint32_t position, uint32_t end)
{
    const uint32_t *words = sink->words;
    const uint8_t *text = draft->text;
    while (position < end) {
        if (!sink->state.left)
            *out = put_switch(*out, sink);
        uint32_t count = min_u32(sink->state.left, end - position);
        sink->state.left -= count;
        struct literal_coder coder =
            literal_coder_at(draft->model, sink->state.type, text, position);
        for (; count; count--) {
            uint8_t literal = text[position++];
            put_symbol(out,
                       words[literal_coder_next(&coder, literal) * LITERAL_ALPHABET + literal]);
        }
    }
}

static struct bit_writer put_commands(struct bit_writer out, struct symbol_sink *sinks,
                                      const struct block_draft *draft, const struct tally *tally)
{
    const struct copy closing = {.position = draft->end,
                                 .length = command_copy_code(tally->closing_command).first,
                                 .command = tally->closing_command};
    uint32_t position = draft->start;
    for (size_t i = 0; position < draft->end; i++) {
        const struct copy *copy = i < draft->copy_count ? &draft->copies[i] : &closing;
        uint32_t length = copy_stated_length(copy);
        struct length_code insert_code = command_insert_code(copy->command);
        struct length_code copy_code = command_copy_code(copy->command);
        unsigned type = next_type(&out, &sinks[COMMANDS]);
        put_symbol(&out, sinks[COMMANDS].words[type * COMMAND_ALPHABET + copy->command]);
        put_bits(&out,
                 (copy->position - position - insert_code.first) |
                     (uint64_t)(length - copy_code.first) << insert_code.extra_bits,
                 (unsigned)insert_code.extra_bits + copy_code.extra_bits);
        put_literals(&out, &sinks[LITERALS], draft, position, copy->position);
        position = copy->position + copy->length;
        if (copy->command < IMPLICIT_COMMANDS || copy == &closing)
            continue;
        size_t code = distance_code_index(draft->model, next_type(&out, &sinks[DISTANCES]), length);
        struct spelled_distance distance = coded_distance(draft, copy);
        put_symbol(
            &out,
            sinks[DISTANCES].words[code * tally->kinds[DISTANCES].alphabet + distance.symbol]);
        put_bits(&out, distance.extra, distance.extra_bits);
    }
    return out;
}

static size_t room_for(const struct block_draft *draft, const struct tally *tally)
{
    size_t room = HEADER_ROOM + (size_t)draft->model->modelling.size / 8 +
                  (size_t)(draft->end - draft->start) * LITERAL_ROOM +
                  (draft->copy_count + 1) * COMMAND_ROOM;
    for (size_t kind = 0; kind < SYMBOL_KINDS; kind++)
        room += (size_t)(draft->model->kinds[kind].code_count + 2) * DESCRIPTION_ROOM +
                tally->kinds[kind].runs.size / sizeof(struct block_run) * SWITCH_ROOM;
    return room;
}

static void write_compressed(struct stream_writer *writer, const struct block_draft *draft)
{
    const struct meta_block *model = draft->model;
    struct tally tally;
    struct bit_writer out;
    if (!tally_make(&tally, draft, &writer->ring) ||
        !bit_writer_open(&out, &writer->bits, room_for(draft, &tally))) {
        writer->bits.bytes.failed = true;
        tally_free(&tally);
        return;
    }
    writer->is_ended = draft->end == writer->text.size;
    put_length(&out, draft->end - draft->start, writer->is_ended, false);
    struct symbol_sink sinks[SYMBOL_KINDS];
    for (size_t kind = 0; kind < SYMBOL_KINDS; kind++)
        put_block_types(&out, writer->old_stream, &model->kinds[kind], &tally.kinds[kind],
                        &sinks[kind]);
    put_bit_range(&out, writer->old_stream, model->modelling);
    for (size_t kind = 0; kind < SYMBOL_KINDS; kind++)
        for (size_t i = 0; i < model->kinds[kind].code_count; i++)
            put_cheapest_code(&out, writer->old_stream, &model->kinds[kind].codes[i],
                              tally.kinds[kind].symbols + i * tally.kinds[kind].alphabet);
    out = put_commands(out, sinks, draft, &tally);
    bit_writer_close(&out, &writer->bits);
    tally_free(&tally);
}

/* Ends a draft where a meta-block must, or before the copy that would cross that point. */
static void shorten(struct block_draft *draft)
{
    draft->end = min_u32(draft->end, draft->start + LONGEST_META_BLOCK);
    for (; draft->copy_count; draft->copy_count--) {
        const struct copy *last = &draft->copies[draft->copy_count - 1];
        if (last->position + last->length <= draft->end)
            break;
        draft->end = min_u32(draft->end, last->position);
    }
}

void stream_writer_add(struct stream_writer *writer, const struct meta_block *model, uint32_t end,
                       struct copy *copies, size_t copy_count)
{
    while (writer->position < end && !writer->bits.bytes.failed) {
        struct block_draft draft = {
            model, writer->text.data, writer->window, writer->position, end, copies, copy_count};
        shorten(&draft);
        if (model->is_raw)
            write_raw(writer, draft.end);
        else
            write_compressed(writer, &draft);
        writer->position = draft.end;
        copy_count -= draft.copy_count;
        if (copy_count)
            copies += draft.copy_count;
    }
}
