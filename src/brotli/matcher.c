#include "brotli/rewriting.h"

#include "brotli/position_map.h"

#include <stdlib.h>

enum {
    /* Near the gap every position is indexed, and those with one hash are chained. */
    NEAR_REACH = 1 << 16,
    NEAR_BITS = 14,
    NEAR_KEY_SIZE = 4,
    MOST_NEAR_TRIES = 64,
    /* In the rest of the window a sample is, which finds long repeats such as a second table. */
    FAR_BITS = 18,
    FAR_KEY_SIZE = 16,
    SHORTEST_FAR_GAP = 64,
    GOOD_ENOUGH = 256, /* a length that ends the search */
    /* Typical costs, in bits. A distance that is spelled out adds its logarithm. */
    LITERAL_COST = 5,
    LAST_DISTANCE_COST = 7,
    RECENT_DISTANCE_COST = 10,
    NEW_DISTANCE_COST = 11
};

/* An entry that was never set names position 0, which is tried in vain like any wrong one. */
struct match_index {
    uint32_t near_end; /* how far the text has been indexed */
    uint32_t far_end;
    uint32_t near[1 << NEAR_BITS];
    uint16_t step_back[NEAR_REACH]; /* to the previous position with this hash; 0 for none */
    uint32_t far[1 << FAR_BITS];
};

struct gap {
    struct matcher *matcher;
    uint32_t start; /* of what is still to be filled */
    uint32_t end;
    bool looks_far;
    struct distance_ring ring;
};

struct match {
    uint32_t position;
    uint32_t length;
    uint32_t distance;
    int64_t saving; /* in bits, beside literals */
};

static uint32_t near_hash(const uint8_t *at)
{
    return hash_to_bits(load_u32(at), NEAR_BITS);
}

static uint32_t far_hash(const uint8_t *at)
{
    return hash_to_bits(load_le64(at) * 31 + load_le64(at + 8), FAR_BITS);
}

/* A key must fit at `position`. */
static void index_near(struct match_index *index, const uint8_t *text, uint32_t position)
{
    uint32_t at = max_u32(index->near_end, position - min_u32(position, NEAR_REACH));
    for (; at < position; at++) {
        uint32_t *latest = &index->near[near_hash(text + at)];
        index->step_back[at % NEAR_REACH] =
            at - *latest < NEAR_REACH ? (uint16_t)(at - *latest) : 0;
        *latest = at;
    }
    index->near_end = at;
}

static void index_far(struct match_index *index, const uint8_t *text, uint32_t position)
{
    for (; index->far_end + NEAR_REACH / 2 < position; index->far_end += FAR_KEY_SIZE)
        index->far[far_hash(text + index->far_end)] = index->far_end;
}

static unsigned distance_cost(const struct distance_ring *ring, uint32_t distance)
{
    for (size_t age = 0; age < COUNT_OF(ring->recent); age++)
        if (ring->recent[age] == distance)
            return age ? RECENT_DISTANCE_COST : LAST_DISTANCE_COST;
    return NEW_DISTANCE_COST + floor_log2(distance);
}

static void try_distance(const struct gap *gap, uint32_t position, uint32_t distance,
                         struct match *best)
{
    if (!distance || distance > min_u32(position, gap->matcher->window))
        return;
    const uint8_t *at = gap->matcher->text.data + position;
    uint32_t length =
        common_start(at, at - distance, min_u32(gap->end - position, LONGEST_META_BLOCK));
    if (length < SHORTEST_COPY)
        return;
    uint32_t before = common_end(
        at, at - distance,
        min_u32(min_u32(position - gap->start, position - distance), LONGEST_META_BLOCK - length));
    int64_t saving =
        (int64_t)(before + length) * LITERAL_COST - distance_cost(&gap->ring, distance);
    if (saving > best->saving)
        *best = (struct match){position - before, before + length, distance, saving};
}

/* Of length 0 where literals are cheaper. It may start before `position`. */
static struct match best_match(const struct gap *gap, uint32_t position)
{
    struct match_index *index = gap->matcher->index;
    const uint8_t *text = gap->matcher->text.data;
    struct match best = {0};
    for (size_t age = 0; age < COUNT_OF(gap->ring.recent); age++)
        try_distance(gap, position, gap->ring.recent[age], &best);
    if (gap->end - position < NEAR_KEY_SIZE)
        return best;

    index_near(index, text, position);
    uint32_t earlier = index->near[near_hash(text + position)];
    for (int tries = MOST_NEAR_TRIES; tries && best.length < GOOD_ENOUGH; tries--) {
        try_distance(gap, position, position - earlier, &best);
        if (position - earlier >= NEAR_REACH || !index->step_back[earlier % NEAR_REACH])
            break;
        earlier -= index->step_back[earlier % NEAR_REACH];
    }
    if (gap->looks_far && gap->end - position >= FAR_KEY_SIZE) {
        index_far(index, text, position);
        try_distance(gap, position, position - index->far[far_hash(text + position)], &best);
    }
    return best;
}

static void remember_distance(struct distance_ring *ring, uint32_t distance)
{
    if (distance != ring->recent[0])
        ring_push(ring, distance);
}

/* Near enough to the ring that the writer will have. */
static struct distance_ring ring_after(const struct buffer *copies)
{
    const struct copy *list = (const struct copy *)copies->data;
    size_t count = copies->size / sizeof *list;
    struct distance_ring ring = FIRST_DISTANCE_RING;
    for (size_t i = count > 16 ? count - 16 : 0; i < count; i++)
        if (!list[i].word_length)
            remember_distance(&ring, list[i].distance);
    return ring;
}

void matcher_fill(struct matcher *matcher, uint32_t start, uint32_t end, struct buffer *copies)
{
    if (!matcher->index)
        matcher->index = calloc(1, sizeof *matcher->index);
    if (!matcher->index) {
        copies->failed = true;
        return;
    }
    struct gap gap = {matcher, start, end, end - start >= SHORTEST_FAR_GAP, ring_after(copies)};
    matcher->bits_spent += (uint64_t)(end - start) * LITERAL_COST;
    for (uint32_t position = start; position < end; position++) {
        struct match match = best_match(&gap, position);
        if (!match.length)
            continue;
        /* A better one may start at the next byte. */
        while (match.length < GOOD_ENOUGH && position + 1 < match.position + match.length) {
            struct match next = best_match(&gap, position + 1);
            if (next.saving <= match.saving)
                break;
            match = next;
            position++;
        }
        struct copy copy = {match.position, match.length, match.distance,
                            .short_code = DISTANCE_UNDECIDED};
        buffer_append(copies, &copy, sizeof copy);
        remember_distance(&gap.ring, match.distance);
        matcher->bits_spent -= (uint64_t)match.saving;
        gap.start = match.position + match.length;
        position = gap.start - 1;
    }
}

void matcher_free(struct matcher *matcher)
{
    free(matcher->index);
}
