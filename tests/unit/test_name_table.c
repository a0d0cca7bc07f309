#include "tables/name_rewrite.h"
#include "unit.h"

enum {
    MOST_RECORDS = 24,
    LONGEST_STRING = 40
};

struct sample {
    struct arena arena;
    struct buffer bytes;
    struct name_table table;
    struct name_edit edits[MOST_RECORDS];
};

static uint16_t below(uint64_t *seed, size_t limit)
{
    return (uint16_t)((next_random(seed) >> 16) % limit);
}

/* Of two letters only, so that equal strings are common. */
static struct span random_bytes(uint64_t *seed, size_t size, struct arena *arena)
{
    uint8_t *bytes = arena_alloc(arena, size, 1);
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)('a' + below(seed, 2));
    return (struct span){bytes, size};
}

/* Unsorted records with duplicate keys, in either format, with unused bytes before, among and
 * after the strings. Those either overlap at random, or each have a place of their own. */
static void make_sample(struct sample *sample, uint64_t *seed, bool overlaps)
{
    *sample = (struct sample){0};
    struct buffer *out = &sample->bytes;
    uint16_t format = below(seed, 2), count = 1 + below(seed, MOST_RECORDS);
    uint16_t tags = format ? below(seed, 3) : 0, gap = below(seed, 3);
    size_t storage_size = (size_t)(overlaps ? 3 : count + tags) * LONGEST_STRING;
    buffer_append_u16(out, format);
    buffer_append_u16(out, count);
    buffer_append_u16(out, (uint16_t)(6 + 12 * count + 2 * format + 4 * tags + gap));
    for (int i = 0; i < count + tags; i++) {
        for (int part = 0; part < 4 && i < count; part++)
            buffer_append_u16(out, below(seed, 3));
        buffer_append_u16(out, below(seed, LONGEST_STRING) + !overlaps);
        buffer_append_u16(out, (uint16_t)(overlaps ? 8 * below(seed, 11) : i * LONGEST_STRING));
        if (format && i == count - 1)
            buffer_append_u16(out, tags);
    }
    buffer_append_span(out, random_bytes(seed, gap + storage_size, &sample->arena));
    ck_assert(name_table_parse(buffer_span(out), &sample->arena, &sample->table, NULL));
}

static void rewrite(const struct sample *old, const struct name_record *added, size_t added_count,
                    struct sample *new)
{
    *new = (struct sample){0};
    struct name_rewrite request = {buffer_span(&old->bytes), &old->table, old->edits, added,
                                   added_count};
    ck_assert(name_table_rewrite(&request, &new->bytes, NULL));
    ck_assert(name_table_parse(buffer_span(&new->bytes), &new->arena, &new->table, NULL));
}

static void sample_free(struct sample *sample)
{
    buffer_free(&sample->bytes);
    arena_free(&sample->arena);
}

static bool holds_the_edits(const struct sample *old, const struct name_record *added,
                            const struct sample *new)
{
    size_t next = 0, added_count = 0;
    for (size_t i = 0; i < new->table.count; i++) {
        const struct name_record *record = &new->table.records[i];
        if (name_key_compare(record->key, added->key) == 0 &&
            span_equal(record->bytes, added->bytes)) {
            added_count++;
            continue;
        }
        while (next < old->table.count && old->edits[next].fate == NAME_REMOVED)
            next++;
        if (next == old->table.count)
            return false;
        const struct name_record *was = &old->table.records[next];
        struct name_edit edit = old->edits[next++];
        if (record->damaged || name_key_compare(record->key, was->key) != 0 ||
            !span_equal(record->bytes, edit.fate == NAME_KEPT ? was->bytes : edit.bytes))
            return false;
    }
    while (next < old->table.count && old->edits[next].fate == NAME_REMOVED)
        next++;
    return added_count == 1 && next == old->table.count;
}

START_TEST(random_edits_change_their_records_and_no_others)
{
    uint64_t seed = 1;
    for (int round = 0; round < 2000; round++) {
        struct sample old, new;
        make_sample(&old, &seed, round % 4 != 0);
        for (size_t i = 0; i < old.table.count; i++)
            if (below(&seed, 2))
                old.edits[i] = (struct name_edit){below(&seed, 3) ? NAME_REPLACED : NAME_REMOVED,
                                                  random_bytes(&seed, below(&seed, 6), &old.arena)};
        struct name_record added = {{1, 1, 1, 9}, random_bytes(&seed, below(&seed, 4), &old.arena)};
        rewrite(&old, &added, 1, &new);
        ck_assert_msg(holds_the_edits(&old, &added, &new), "round %d", round);
        ck_assert_uint_eq(new.table.language_tag_count, old.table.language_tag_count);
        for (size_t i = 0; i < old.table.language_tag_count; i++)
            ck_assert(span_equal(old.table.language_tags[i], new.table.language_tags[i]));
        sample_free(&old);
        sample_free(&new);
    }
}
END_TEST

START_TEST(an_edit_of_the_same_length_changes_only_its_own_bytes)
{
    uint64_t seed = 2;
    for (int round = 0; round < 500; round++) {
        struct sample old, new;
        make_sample(&old, &seed, false);
        uint8_t *expected = arena_copy(&old.arena, buffer_span(&old.bytes));
        for (size_t i = below(&seed, 2); i < old.table.count; i += 2) {
            struct span was = old.table.records[i].bytes;
            old.edits[i] =
                (struct name_edit){NAME_REPLACED, random_bytes(&seed, was.size, &old.arena)};
            memcpy(expected + (was.data - old.bytes.data), old.edits[i].bytes.data, was.size);
        }
        rewrite(&old, NULL, 0, &new);
        ck_assert(span_equal(buffer_span(&new.bytes), (struct span){expected, old.bytes.size}));
        sample_free(&old);
        sample_free(&new);
    }
}
END_TEST

START_TEST(undoing_an_edit_gives_back_the_same_bytes)
{
    uint64_t seed = 3;
    for (int round = 0; round < 500; round++) {
        struct sample old, edited, undone;
        make_sample(&old, &seed, false);
        size_t i = below(&seed, old.table.count);
        old.edits[i] = (struct name_edit){NAME_REPLACED,
                                          random_bytes(&seed, 1 + below(&seed, 90), &old.arena)};
        rewrite(&old, NULL, 0, &edited);
        edited.edits[i] = (struct name_edit){NAME_REPLACED, old.table.records[i].bytes};
        rewrite(&edited, NULL, 0, &undone);
        ck_assert(span_equal(buffer_span(&undone.bytes), buffer_span(&old.bytes)));
        sample_free(&old);
        sample_free(&edited);
        sample_free(&undone);
    }
}
END_TEST

START_TEST(every_cut_of_a_table_is_an_error_or_marks_the_lost_records)
{
    uint64_t seed = 4;
    struct sample whole;
    make_sample(&whole, &seed, false);
    for (size_t size = 0; size < whole.bytes.size; size++) {
        struct name_table cut;
        if (!name_table_parse((struct span){whole.bytes.data, size}, &whole.arena, &cut, NULL)) {
            ck_assert_uint_lt(size, load_u16(whole.bytes.data + 4));
            continue;
        }
        for (size_t i = 0; i < cut.count; i++) {
            struct span bytes = whole.table.records[i].bytes;
            ck_assert(cut.records[i].damaged ==
                      (bytes.data + bytes.size > whole.bytes.data + size));
        }
    }
    sample_free(&whole);
}
END_TEST

START_TEST(broken_utf16_does_not_decode)
{
    static const struct span broken[] = {
        {(const uint8_t *)"\0a\0", 3},
        {(const uint8_t *)"\0a\xD8\x34", 4},
        {(const uint8_t *)"\xD8\x34\0a", 4},
        {(const uint8_t *)"\xDD\x1E\xD8\x34", 4},
    };
    for (size_t i = 0; i < COUNT_OF(broken); i++) {
        struct buffer text = {0};
        ck_assert(!name_decode(&(struct name_record){{3, 1, 0x409, 1}, broken[i]}, &text));
        ck_assert_uint_eq(text.size, 0);
        buffer_free(&text);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, random_edits_change_their_records_and_no_others);
    tcase_add_test(tests, an_edit_of_the_same_length_changes_only_its_own_bytes);
    tcase_add_test(tests, undoing_an_edit_gives_back_the_same_bytes);
    tcase_add_test(tests, every_cut_of_a_table_is_an_error_or_marks_the_lost_records);
    tcase_add_test(tests, broken_utf16_does_not_decode);
}
