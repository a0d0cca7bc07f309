/* Any bytes as GSUB and as GPOS. */
#include "fuzz.h"

#include "measure/contexts.h"

static void walk(uint32_t tag, struct span table)
{
    struct report report = {0};
    unsigned longest;
    bool ok = lookups_longest_context(tag, table, &longest, &report);
    REQUIRE(ok == (report.errors == 0));
    report_free(&report);

    /* What follows a sound table is none of its business. */
    struct buffer longer = {0};
    buffer_append_span(&longer, table);
    buffer_append_repeated(&longer, 0xFF, 8);
    unsigned again;
    if (ok && table.size && !longer.failed)
        REQUIRE(lookups_longest_context(tag, buffer_span(&longer), &again, NULL) &&
                again == longest);
    buffer_free(&longer);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    walk(TAG_GSUB, (struct span){data, size});
    walk(TAG_GPOS, (struct span){data, size});
    return 0;
}
