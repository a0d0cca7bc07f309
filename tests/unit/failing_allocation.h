/* Makes one chosen allocation fail, in a test whose .wrap file lists malloc, calloc and realloc. */
#ifndef OTMETA_TESTS_FAILING_ALLOCATION_H
#define OTMETA_TESTS_FAILING_ALLOCATION_H

#include <stdbool.h>
#include <stddef.h>

static size_t allocations_to_failure; /* 0: none fails */

static bool allocation_fails(void)
{
    return allocations_to_failure && --allocations_to_failure == 0;
}

/* NOLINTBEGIN(bugprone-reserved-identifier, bugprone-macro-parentheses) */
#define WRAP(name, parameters, arguments)                                                          \
    void *__real_##name parameters;                                                                \
    void *__wrap_##name parameters;                                                                \
    void *__wrap_##name parameters                                                                 \
    {                                                                                              \
        return allocation_fails() ? NULL : __real_##name arguments;                                \
    }
WRAP(malloc, (size_t size), (size))
WRAP(calloc, (size_t count, size_t size), (count, size))
WRAP(realloc, (void *old, size_t size), (old, size))
/* NOLINTEND(bugprone-reserved-identifier, bugprone-macro-parentheses) */

#endif
