#include "brotli/rewriting.h"

enum {
    BATCH_SIZE = 512,
    /* What is left of a copy that an edit has cut is kept from this length on. */
    SHORTEST_REMNANT = 8,
    /* A new copy may take in this many of the old literals on either side of a change. */
    MARGIN = 4
};

struct carrier {
    const struct position_map *map;
    struct matcher *matcher;
    const uint8_t *old_text;
    const uint8_t *text;
    struct buffer *copies;
    /* Where the last copy that was kept ends, in each text. */
    uint32_t old_done;
    uint32_t done;
    /* What the copies that were dropped since then covered of the old text. */
    bool has_dropped;
    uint32_t dropped_start;
    uint32_t dropped_end;
};

static void drop(struct carrier *carrier, uint32_t old_start, uint32_t old_end)
{
    if (!carrier->has_dropped)
        carrier->dropped_start = old_start;
    carrier->dropped_end = old_end;
    carrier->has_dropped = true;
}

static void lengthen_last_copy(struct carrier *carrier, uint32_t end)
{
    if (!carrier->copies->size || carrier->copies->failed)
        return;
    struct copy *last = (struct copy *)(carrier->copies->data + carrier->copies->size) - 1;
    if (last->word_length)
        return;
    const uint8_t *at = carrier->text + carrier->done;
    uint32_t more = common_start(at, at - last->distance,
                                 min_u32(end - carrier->done, LONGEST_META_BLOCK - last->length));
    last->length += more;
    carrier->done += more;
}

static void lengthen_backwards(const struct carrier *carrier, struct copy *copy)
{
    if (copy->word_length || !copy->length)
        return;
    const uint8_t *at = carrier->text + copy->position;
    uint32_t room = min_u32(copy->position - carrier->done, copy->position - copy->distance);
    uint32_t more =
        common_end(at, at - copy->distance, min_u32(room, LONGEST_META_BLOCK - copy->length));
    copy->position -= more;
    copy->length += more;
}

/* Fills the gap before `next`, which stood at `old_position`. The encoder's literals at either end
 * of it stay literals. */
static void fill_gap(struct carrier *carrier, struct copy *next, uint32_t old_position)
{
    uint32_t size = next->position - carrier->done;
    uint32_t old_size = old_position - carrier->old_done;
    uint32_t head =
        common_start(carrier->old_text + carrier->old_done, carrier->text + carrier->done,
                     min_u32(size, carrier->has_dropped ? carrier->dropped_start - carrier->old_done
                                                        : old_size));
    if (head == size)
        return;
    uint32_t tail =
        common_end(carrier->old_text + old_position, carrier->text + next->position,
                   min_u32(size - head,
                           carrier->has_dropped ? old_position - carrier->dropped_end : old_size));
    uint32_t start = carrier->done + head - min_u32(head, MARGIN);
    uint32_t end = next->position - tail + min_u32(tail, MARGIN);
    if (!head)
        lengthen_last_copy(carrier, end);
    if (!tail)
        lengthen_backwards(carrier, next);
    start = max_u32(start, carrier->done);
    end = min_u32(end, next->position);
    if (start < end)
        matcher_fill(carrier->matcher, start, end, carrier->copies);
}

static void keep(struct carrier *carrier, struct copy copy, uint32_t old_position)
{
    uint32_t old_end = old_position + copy.length;
    fill_gap(carrier, &copy, old_position);
    buffer_append(carrier->copies, &copy, sizeof copy);
    carrier->old_done = old_end;
    carrier->done = copy.position + copy.length;
    carrier->has_dropped = false;
}

/* How many of the copy's bytes its distance gives in the new text. */
static uint32_t length_that_holds(const struct carrier *carrier, const struct copy *copy)
{
    if (!copy->distance || copy->distance > min_u32(copy->position, carrier->matcher->window))
        return 0;
    const uint8_t *at = carrier->text + copy->position;
    return common_start(at, at - copy->distance, copy->length);
}

/* The copy where the map puts it, reading from where the map puts its source. */
static struct copy moved(const struct position_map *map, struct copy copy)
{
    uint32_t position = position_map_apply(map, copy.position);
    if (!copy.word_length)
        copy.distance = position - position_map_apply(map, copy.position - copy.distance);
    copy.position = position;
    return copy;
}

static bool keep_whole(struct carrier *carrier, const struct copy *old)
{
    struct copy copy = moved(carrier->map, *old);
    if (copy.position + copy.length > position_map_apply(carrier->map, old->position + old->length))
        return false;
    bool holds;
    if (copy.word_length) {
        holds =
            !memcmp(carrier->text + copy.position, carrier->old_text + old->position, old->length);
    } else if (length_that_holds(carrier, &copy) == copy.length) {
        holds = true;
    } else {
        /* In an array of records, the old distance is the better guess. */
        copy.distance = old->distance;
        holds = length_that_holds(carrier, &copy) == copy.length;
    }
    if (holds)
        keep(carrier, copy, old->position);
    return holds;
}

/* Keeps the stretches of a copy that the edit has left alone. */
static void keep_remnants(struct carrier *carrier, const struct copy *old)
{
    uint32_t end = old->position + old->length;
    struct copy rest = *old;
    while (!old->word_length && end - rest.position >= SHORTEST_REMNANT) {
        const struct anchor *anchor = position_map_anchor(carrier->map, rest.position);
        uint32_t anchored_end = min_u32(anchor->old_start + anchor->size, end);
        uint32_t next = min_u32(anchor[1].old_start, end);
        if (rest.position < anchored_end) {
            rest.length = anchored_end - rest.position;
            struct copy remnant = moved(carrier->map, rest);
            remnant.length = length_that_holds(carrier, &remnant);
            remnant.short_code = DISTANCE_UNDECIDED;
            next = rest.position + max_u32(remnant.length, 1);
            if (remnant.length >= SHORTEST_REMNANT) {
                keep(carrier, remnant, rest.position);
                rest.position = next;
                continue;
            }
        }
        drop(carrier, rest.position, next);
        rest.position = next;
    }
    if (rest.position < end)
        drop(carrier, rest.position, end);
}

/* Keeps the first of these copies that lie, with their sources and the literals before them, in
 * the anchor where the last one ended. They need no test. Returns their number. */
static size_t keep_undisturbed(struct carrier *carrier, struct copy *copies, size_t count)
{
    struct anchor anchor = *position_map_anchor(carrier->map, carrier->old_done);
    uint32_t shift = anchor.new_start - anchor.old_start;
    if (carrier->has_dropped || carrier->old_done + shift != carrier->done)
        return 0;
    size_t kept = 0;
    for (; kept < count; kept++) {
        struct copy *copy = &copies[kept];
        uint32_t offset = copy->position - anchor.old_start;
        if (offset + copy->length > anchor.size || (copy->distance > offset && !copy->word_length))
            break;
        copy->position += shift;
    }
    if (kept) {
        buffer_append(carrier->copies, copies, kept * sizeof *copies);
        carrier->done = copies[kept - 1].position + copies[kept - 1].length;
        carrier->old_done = carrier->done - shift;
    }
    return kept;
}

void carry_copies(struct stream_parser *parser, const struct position_map *map,
                  struct matcher *matcher, uint32_t start, uint32_t end, struct buffer *copies)
{
    struct carrier carrier = {.map = map,
                              .matcher = matcher,
                              .old_text = parser->text.data,
                              .text = matcher->text.data,
                              .copies = copies,
                              .old_done = parser->block.start,
                              .done = start};
    struct copy batch[BATCH_SIZE];
    size_t count;
    while ((count = stream_parser_next_copies(parser, batch, BATCH_SIZE)) > 0) {
        for (size_t i = 0; i < count && !copies->failed; i++) {
            i += keep_undisturbed(&carrier, batch + i, count - i);
            if (i < count && !copies->failed && !keep_whole(&carrier, &batch[i]))
                keep_remnants(&carrier, &batch[i]);
        }
    }
    if (!parser->failed && !copies->failed)
        fill_gap(&carrier, &(struct copy){.position = end}, parser->block.end);
}
