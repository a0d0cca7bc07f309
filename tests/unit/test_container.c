#include "unit.h"

#include "base/tags.h"
#include "container/container.h"

struct opened {
    struct source *source;
    struct container *container;
};

static struct opened open_case(const char *path)
{
    struct opened font;
    ck_assert(source_open_path(&font.source, path, NULL));
    ck_assert(container_open(&font.container, font.source, NULL));
    return font;
}

static void close_font(struct opened *font)
{
    container_close(font->container);
    source_close(font->source);
}

/* Closes the font, and opens what it wrote to `bytes`. */
static void rewrite(struct opened *font, const struct container_edits *edits, struct buffer *bytes)
{
    struct report report = {0};
    struct sink *sink;
    ck_assert(sink_open_buffer(&sink, bytes, NULL));
    ck_assert(container_write(font->container, edits, sink, &report));
    ck_assert_uint_eq(report_count(&report), 0);
    sink_close(sink);
    close_font(font);
    ck_assert(source_open_memory(&font->source, buffer_span(bytes), NULL));
    ck_assert(container_open(&font->container, font->source, NULL));
}

static void note_kind(const struct container_fault *fault, void *context)
{
    *(unsigned *)context |= 1U << fault->kind;
}

static unsigned kinds_of_fault(const struct opened *font)
{
    unsigned kinds = 0;
    ck_assert(container_audit(font->container, note_kind, &kinds, NULL));
    return kinds;
}

static bool would_change(const struct opened *font, const struct container_edits *edits)
{
    bool changes;
    ck_assert(container_would_change(font->container, edits, &changes, NULL));
    return changes;
}

static const struct {
    const char *path;
    unsigned repairable;
    unsigned lasting;
} audits[] = {
    {CASES "/plain.ttf"},
    {CASES "/bhed.ttf"},
    {CASES "/shared-os2.ttc"},
    {CASES "/meta-private.woff"},
    {CASES "/plain.woff2"},
    {CASES "/stale-checksums.ttf", 1U << FAULT_TABLE_CHECKSUM | 1U << FAULT_ADJUSTMENT},
    {CASES "/dir-unsorted.ttf", 1U << FAULT_DIRECTORY_ORDER},
    {CASES "/tables-unaligned.ttf", 0, 1U << FAULT_UNALIGNED},
};

START_TEST(the_repairs_mend_what_the_audit_finds_and_then_change_nothing)
{
    const struct container_edits repairs = {
        .file = {.repair_checksums = true, .repair_directory = true}};
    struct opened font = open_case(audits[_i].path);
    ck_assert_uint_eq(kinds_of_fault(&font), audits[_i].repairable | audits[_i].lasting);
    ck_assert(would_change(&font, &repairs) == (audits[_i].repairable != 0));
    struct buffer bytes = {0};
    rewrite(&font, &repairs, &bytes);
    ck_assert_uint_eq(kinds_of_fault(&font), audits[_i].lasting);
    ck_assert(!would_change(&font, &repairs));
    close_font(&font);
    buffer_free(&bytes);
}

static const char *const web_fonts[] = {CASES "/meta-private.woff", CASES "/plain.woff2"};

START_TEST(the_version_in_a_web_header_can_change_alone)
{
    const struct container_edits edits = {
        .file = {.sets_web_version = true, .web_version = 0x00070009}};
    struct opened font = open_case(web_fonts[_i]);
    struct buffer bytes = {0};
    rewrite(&font, &edits, &bytes);
    ck_assert_uint_eq(load_u32(bytes.data + (_i ? 24 : 20)), 0x00070009);
    ck_assert(!would_change(&font, &edits));
    close_font(&font);
    buffer_free(&bytes);
}

static struct span read_table(const struct opened *font, uint32_t tag, size_t wanted)
{
    struct span bytes;
    ck_assert(container_read(font->container, container_find(font->container, 0, tag), wanted,
                             &bytes, NULL));
    return bytes;
}

START_TEST(the_adjustment_in_an_edit_is_never_copied)
{
    struct opened font = open_case(audits[_i].path);
    uint32_t tag = container_find(font.container, 0, TAG_HEAD) ? TAG_HEAD : TAG_BHED;
    uint8_t head[54];
    memcpy(head, read_table(&font, tag, SIZE_MAX).data, sizeof head);
    store_u32(head + 8, 0xDEADBEEF);
    head[47]++;
    const struct table_edit edit = {0, tag, {head, sizeof head}};
    struct buffer bytes = {0};
    rewrite(&font, &(struct container_edits){.tables = &edit, .table_count = 1}, &bytes);
    struct span written = read_table(&font, tag, SIZE_MAX);
    ck_assert(written.data[47] == head[47] && load_u32(written.data + 8) != 0xDEADBEEF);
    ck_assert_uint_eq(kinds_of_fault(&font), 0);
    close_font(&font);
    buffer_free(&bytes);
}

START_TEST(the_start_of_a_table_outlasts_a_longer_read)
{
    static uint8_t noise[600000];
    uint64_t seed = 3;
    for (size_t i = 0; i < sizeof noise; i++)
        noise[i] = next_random(&seed) % 16;
    const struct table_edit edit = {0, TAG_FFTM, {noise, sizeof noise}};
    struct opened font = open_case(audits[_i].path);
    struct buffer bytes = {0};
    rewrite(&font, &(struct container_edits){.tables = &edit, .table_count = 1, .file.fast = true},
            &bytes);
    struct span start = read_table(&font, TAG_FFTM, 10);
    ck_assert(start.size >= 10 && start.size < sizeof noise);
    ck_assert(span_equal(read_table(&font, TAG_FFTM, SIZE_MAX), edit.bytes));
    ck_assert_mem_eq(start.data, noise, start.size);
    close_font(&font);
    buffer_free(&bytes);
}

void add_tests(TCase *tests)
{
    const int sound_fonts = 5;
    tcase_add_loop_test(tests, the_repairs_mend_what_the_audit_finds_and_then_change_nothing, 0,
                        COUNT_OF(audits));
    tcase_add_loop_test(tests, the_version_in_a_web_header_can_change_alone, 0,
                        COUNT_OF(web_fonts));
    tcase_add_loop_test(tests, the_adjustment_in_an_edit_is_never_copied, 0, sound_fonts);
    tcase_add_loop_test(tests, the_start_of_a_table_outlasts_a_longer_read, 0, sound_fonts);
}
