/* Each fuzz_*.c is one target. scripts/fuzz links it with libFuzzer, and the tests with replay.c.
 */
#ifndef OTMETA_TESTS_FUZZ_H
#define OTMETA_TESTS_FUZZ_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* Returns 0, and aborts where a promise is broken. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* An assertion that NDEBUG cannot switch off. */
#define REQUIRE(promise) ((promise) ? (void)0 : promise_broken(__FILE__, __LINE__, #promise))

_Noreturn static inline void promise_broken(const char *file, int line, const char *promise)
{
    fprintf(stderr, "%s:%d: broken promise: %s\n", file, line, promise);
    abort();
}

#endif
