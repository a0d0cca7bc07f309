/* Layout tables that no compiler writes. tests/commands/test_derive.py has the ordinary ones. */
#include "unit.h"

#include "measure/contexts.h"

enum {
    CROWD = 30000
};

/* A count, then that many offsets, all to the byte after them. */
static void append_shared_list(struct buffer *table, unsigned bytes_before, unsigned count)
{
    buffer_append_u16(table, (uint16_t)count);
    for (unsigned i = 0; i < count; i++)
        buffer_append_u16(table, (uint16_t)(bytes_before + 2 + 2 * count));
}

/* Up to the first ligature subtable's list of sets. */
static struct buffer start_ligatures(unsigned count)
{
    struct buffer table = {0};
    buffer_append(&table, "\0\1\0\0\0\0\0\0\0\x0A", 10);
    append_shared_list(&table, 0, count);
    buffer_append(&table, "\0\4\0\0", 4);
    append_shared_list(&table, 4, count);
    buffer_append(&table, "\0\1\0\0", 4);
    return table;
}

/* One ligature of seven glyphs, reached by `count` to the fourth paths. */
static struct buffer shared_ligature(unsigned count)
{
    struct buffer table = start_ligatures(count);
    append_shared_list(&table, 4, count);
    append_shared_list(&table, 0, count);
    buffer_append(&table, "\0\1\0\7", 4);
    return table;
}

START_TEST(shared_parts_are_walked_once)
{
    struct buffer table = shared_ligature(CROWD);
    unsigned longest;
    ck_assert(lookups_longest_context(TAG_GSUB, buffer_span(&table), &longest, NULL));
    ck_assert_uint_eq(longest, 7);
    buffer_free(&table);
}
END_TEST

START_TEST(lists_that_overlap_are_refused)
{
    struct buffer table = start_ligatures(1);
    buffer_append_u16(&table, 1000);
    for (unsigned i = 0; i < 1000; i++)
        buffer_append_u16(&table, (uint16_t)(2006 + 2 * i));
    /* Wherever a set starts in here, it has 0x404 ligatures, all inside the table. */
    buffer_append_repeated(&table, 4, 8000);
    struct report report = {0};
    unsigned longest;
    ck_assert(!lookups_longest_context(TAG_GSUB, buffer_span(&table), &longest, &report));
    ck_assert_str_eq(report_message(&report, 0)->id, "cannot-derive");
    report_free(&report);
    buffer_free(&table);
}
END_TEST

START_TEST(a_table_cut_anywhere_is_refused)
{
    struct buffer table = shared_ligature(2);
    unsigned longest;
    for (size_t size = 1; size < table.size; size++)
        ck_assert(
            !lookups_longest_context(TAG_GSUB, (struct span){table.data, size}, &longest, NULL));
    buffer_free(&table);
}
END_TEST

START_TEST(a_table_without_lookups_has_no_context)
{
    static const uint8_t header[10] = {0, 1};
    unsigned longest = 1;
    ck_assert(
        lookups_longest_context(TAG_GPOS, (struct span){header, sizeof header}, &longest, NULL));
    ck_assert_uint_eq(longest, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, shared_parts_are_walked_once);
    tcase_add_test(tests, lists_that_overlap_are_refused);
    tcase_add_test(tests, a_table_cut_anywhere_is_refused);
    tcase_add_test(tests, a_table_without_lookups_has_no_context);
}
