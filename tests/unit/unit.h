/* Each test_*.c is one program: it lists its tests in add_tests, and main.c runs them. */
#ifndef OTMETA_TESTS_UNIT_H
#define OTMETA_TESTS_UNIT_H

#include <check.h>
#include <stdint.h>

void add_tests(TCase *tests);

/* Random numbers that are the same in every run and on every system. */
static inline uint64_t next_random(uint64_t *seed)
{
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (*seed ^ *seed >> 29) * UINT64_C(0xBF58476D1CE4E5B9) ^ *seed >> 32;
}

#endif
