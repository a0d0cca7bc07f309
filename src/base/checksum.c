#include "base/checksum.h"

void running_sum_add_portably(struct running_sum *sum, struct span bytes)
{
    uint32_t lanes[4] = {0};
    size_t at = 0;
    for (; bytes.size - at >= 4; at += 4) {
        lanes[0] += bytes.data[at];
        lanes[1] += bytes.data[at + 1];
        lanes[2] += bytes.data[at + 2];
        lanes[3] += bytes.data[at + 3];
    }
    for (; at < bytes.size; at++)
        lanes[at % 4] += bytes.data[at];
    for (size_t lane = 0; lane < 4; lane++)
        sum->lanes[(sum->position + lane) % 4] += lanes[lane];
    sum->position += bytes.size;
}

#if defined(__GNUC__) && defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__

/* The compiler turns this into SSE2 or NEON, which every x86-64 and ARM64 processor has. */
typedef uint16_t byte_pairs __attribute__((vector_size(16)));

enum {
    STEP = 4 * sizeof(byte_pairs),
    STEPS_PER_ROUND = 64 /* 256 bytes to a counter cannot overflow its 16 bits */
};

static byte_pairs load_pairs(const uint8_t *at, size_t index)
{
    byte_pairs pairs;
    memcpy(&pairs, at + index * sizeof pairs, sizeof pairs);
    return pairs;
}

static void add_round(struct running_sum *sum, const uint8_t *at, size_t steps)
{
    byte_pairs both = {0};
    byte_pairs odd = {0};
    for (size_t step = 0; step < steps; step++, at += STEP) {
        byte_pairs a = load_pairs(at, 0);
        byte_pairs b = load_pairs(at, 1);
        byte_pairs c = load_pairs(at, 2);
        byte_pairs d = load_pairs(at, 3);
        both += (a + b) + (c + d);
        odd += ((a >> 8) + (b >> 8)) + ((c >> 8) + (d >> 8));
    }
    byte_pairs even = both - (odd << 8);
    uint32_t lanes[4] = {0};
    for (size_t pair = 0; pair < 8; pair += 2) {
        lanes[0] += even[pair];
        lanes[1] += odd[pair];
        lanes[2] += even[pair + 1];
        lanes[3] += odd[pair + 1];
    }
    for (size_t lane = 0; lane < 4; lane++)
        sum->lanes[(sum->position + lane) % 4] += lanes[lane];
    sum->position += steps * STEP;
}

void running_sum_add(struct running_sum *sum, struct span bytes)
{
    while (bytes.size >= STEP) {
        size_t steps = bytes.size / STEP < STEPS_PER_ROUND ? bytes.size / STEP : STEPS_PER_ROUND;
        add_round(sum, bytes.data, steps);
        bytes.data += steps * STEP;
        bytes.size -= steps * STEP;
    }
    running_sum_add_portably(sum, bytes);
}

#else

void running_sum_add(struct running_sum *sum, struct span bytes)
{
    running_sum_add_portably(sum, bytes);
}

#endif

uint32_t checksum_between(const struct running_sum *start, const struct running_sum *end)
{
    uint32_t checksum = 0;
    for (size_t byte = 0; byte < 4; byte++) {
        size_t lane = (start->position + byte) % 4;
        checksum = (checksum << 8) + (end->lanes[lane] - start->lanes[lane]);
    }
    return checksum;
}

uint32_t checksum_of(struct span bytes)
{
    const struct running_sum start = {0};
    struct running_sum end = {0};
    running_sum_add(&end, bytes);
    return checksum_between(&start, &end);
}
