#include "unit.h"

#include "base/checksum.h"

enum {
    SIZE = 20000
};

/* The definition in the OpenType specification. */
static uint32_t sum_of_words(struct span bytes)
{
    uint32_t sum = 0;
    for (size_t at = 0; at < bytes.size; at += 4) {
        uint8_t word[4] = {0};
        memcpy(word, bytes.data + at, bytes.size - at < 4 ? bytes.size - at : 4);
        sum += load_u32(word);
    }
    return sum;
}

static void fill_randomly(uint8_t *bytes, uint64_t *seed)
{
    for (size_t i = 0; i < SIZE; i++)
        bytes[i] = (uint8_t)next_random(seed);
}

START_TEST(the_vector_sum_equals_the_portable_one)
{
    static uint8_t bytes[SIZE];
    uint64_t seed = 1;
    fill_randomly(bytes, &seed);
    struct running_sum vector = {0};
    struct running_sum portable = {0};
    for (int round = 0; round < 2000; round++) {
        size_t start = next_random(&seed) % 64;
        struct span part = {bytes + start, next_random(&seed) % (round % 2 ? 200 : SIZE - start)};
        running_sum_add(&vector, part);
        running_sum_add_portably(&portable, part);
        ck_assert_uint_eq(vector.position, portable.position);
        ck_assert_mem_eq(vector.lanes, portable.lanes, sizeof vector.lanes);
    }
}

START_TEST(the_largest_bytes_overflow_no_counter)
{
    static uint8_t bytes[SIZE];
    memset(bytes, 0xFF, SIZE);
    struct span all = {bytes, SIZE - 1};
    ck_assert_uint_eq(checksum_of(all), sum_of_words(all));
}

START_TEST(two_running_sums_give_the_checksum_between_them_at_any_alignment)
{
    static uint8_t bytes[SIZE];
    uint64_t seed = 2;
    fill_randomly(bytes, &seed);
    for (int round = 0; round < 500; round++) {
        size_t offset = next_random(&seed) % SIZE;
        struct span table = {bytes + offset, next_random(&seed) % (SIZE - offset)};
        struct running_sum start = {0};
        running_sum_add(&start, (struct span){bytes, offset});
        struct running_sum end = start;
        running_sum_add(&end, table);
        ck_assert_uint_eq(checksum_between(&start, &end), sum_of_words(table));
    }
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_vector_sum_equals_the_portable_one);
    tcase_add_test(tests, the_largest_bytes_overflow_no_counter);
    tcase_add_test(tests, two_running_sums_give_the_checksum_between_them_at_any_alignment);
}
