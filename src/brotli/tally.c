#include "brotli/tally.h"

#include <stdlib.h>

/* Follows the old block switches of one kind of symbol, and gathers the runs that they give. */
struct run_maker {
    const struct block_switch *switches;
    size_t switches_left;
    unsigned wanted_type;
    uint32_t valid_until; /* the position up to which `run` goes on */
    struct block_run run;
    struct kind_tally *tally;
};

static void end_run(struct run_maker *maker)
{
    /* A kind that has no symbols must still state a count. */
    maker->run.count = max_u32(maker->run.count, 1);
    buffer_append(&maker->tally->runs, &maker->run, sizeof maker->run);
}

static void follow_switches(struct run_maker *maker, uint32_t position)
{
    for (; maker->switches_left && maker->switches->position <= position; maker->switches_left--)
        maker->wanted_type = maker->switches++->type;
    maker->valid_until = maker->switches_left ? maker->switches->position : UINT32_MAX;
    if (maker->wanted_type == maker->run.type)
        return;
    if (!maker->run.count) {
        /* The first symbol has type 0, whatever is wanted. */
        maker->valid_until = position + 1;
        return;
    }
    end_run(maker);
    maker->run = (struct block_run){maker->wanted_type, 0};
}

/* Adds the command or distance at `position` to the runs, and returns its block type. */
static inline unsigned add_to_run(struct run_maker *maker, uint32_t position)
{
    if (position >= maker->valid_until)
        follow_switches(maker, position);
    maker->run.count++;
    return maker->run.type;
}

static inline void count_literals(struct run_maker *maker, const struct block_draft *draft,
                                  uint32_t position, uint32_t end)
{
    uint32_t *counts = maker->tally->symbols;
    const uint8_t *text = draft->text;
    while (position < end) {
        if (position >= maker->valid_until)
            follow_switches(maker, position);
        uint32_t stop = min_u32(end, maker->valid_until);
        maker->run.count += stop - position;
        struct literal_coder coder =
            literal_coder_at(draft->model, maker->run.type, text, position);
        for (; position < stop; position++) {
            uint8_t literal = text[position];
            counts[literal_coder_next(&coder, literal) * LITERAL_ALPHABET + literal]++;
        }
    }
}

static bool coding_holds(const struct copy *copy, uint32_t inserted, uint32_t distance,
                         const struct distance_ring *ring)
{
    return (copy->short_code == DISTANCE_SPELLED ||
            (copy->short_code < SHORT_CODES &&
             ring_distance(ring, copy->short_code) == distance)) &&
           length_code_holds(command_insert_code(copy->command), inserted) &&
           length_code_holds(command_copy_code(copy->command), copy_stated_length(copy));
}

static void choose_coding(struct copy *copy, uint32_t inserted, uint32_t distance,
                          const struct distance_ring *ring)
{
    uint8_t code = 0;
    while (code < SHORT_CODES && ring_distance(ring, code) != distance)
        code++;
    copy->short_code = code;
    copy->command = (uint16_t)command_for(inserted, copy_stated_length(copy), code == 0);
}

static void count_symbols(struct tally *tally, struct run_maker *makers,
                          const struct block_draft *draft, struct distance_ring *ring)
{
    uint32_t *commands = tally->kinds[COMMANDS].symbols;
    uint32_t *distances = tally->kinds[DISTANCES].symbols;
    uint32_t position = draft->start;
    for (size_t i = 0; i < draft->copy_count; i++) {
        struct copy *copy = &draft->copies[i];
        uint32_t distance = copy_stated_distance(copy, draft->window);
        if (!coding_holds(copy, copy->position - position, distance, ring))
            choose_coding(copy, copy->position - position, distance, ring);
        commands[add_to_run(&makers[COMMANDS], position) * COMMAND_ALPHABET + copy->command]++;
        count_literals(&makers[LITERALS], draft, position, copy->position);
        if (copy->command >= IMPLICIT_COMMANDS) {
            unsigned type = add_to_run(&makers[DISTANCES], copy->position);
            size_t code = distance_code_index(draft->model, type, copy_stated_length(copy));
            distances[code * tally->kinds[DISTANCES].alphabet +
                      coded_distance(draft, copy).symbol]++;
        }
        if (copy->short_code && !copy->word_length)
            ring_push(ring, distance);
        position = copy->position + copy->length;
    }
    if (position == draft->end)
        return;
    /* The copy of the closing command is ignored, so any length will do. */
    unsigned command = draft->model->closing_command;
    if (!length_code_holds(command_insert_code(command), draft->end - position))
        command = command_for(draft->end - position, 4, false);
    tally->closing_command = (uint16_t)command;
    commands[add_to_run(&makers[COMMANDS], position) * COMMAND_ALPHABET + command]++;
    count_literals(&makers[LITERALS], draft, position, draft->end);
}

bool tally_make(struct tally *tally, const struct block_draft *draft, struct distance_ring *ring)
{
    struct run_maker makers[SYMBOL_KINDS];
    *tally = (struct tally){0};
    for (size_t kind = 0; kind < SYMBOL_KINDS; kind++) {
        const struct symbol_coding *coding = &draft->model->kinds[kind];
        struct kind_tally *counted = &tally->kinds[kind];
        counted->alphabet = coding->codes->alphabet;
        counted->symbols = calloc(coding->code_count * counted->alphabet, sizeof *counted->symbols);
        if (!counted->symbols)
            return false;
        makers[kind] =
            (struct run_maker){.switches = (const struct block_switch *)coding->switches.data,
                               .switches_left = coding->switches.size / sizeof(struct block_switch),
                               .tally = counted};
    }
    count_symbols(tally, makers, draft, ring);
    bool complete = true;
    for (size_t kind = 0; kind < SYMBOL_KINDS; kind++) {
        end_run(&makers[kind]);
        complete &= !tally->kinds[kind].runs.failed;
    }
    return complete;
}

void tally_free(struct tally *tally)
{
    for (size_t kind = 0; kind < SYMBOL_KINDS; kind++) {
        buffer_free(&tally->kinds[kind].runs);
        free(tally->kinds[kind].symbols);
    }
}
