/* The calls that came after 0.1.0. tests/library/test_library.py holds their results to the
 * command's.
 */
#include "unit.h"

#include "failing_allocation.h"

#include <otmeta/otmeta.h>

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    FAMILY_SIZE = 3,
    THREADS = 6
};

/* Takes names and values in turn. */
#define PATCH(...) make_patch((const char *[]){__VA_ARGS__, NULL})

static otmeta_patch *make_patch(const char *const *words)
{
    otmeta_patch *patch = otmeta_patch_new();
    for (; *words; words += 2)
        ck_assert_msg(otmeta_patch_option(patch, words[0], words[1], NULL) == OTMETA_OK, "%s",
                      words[0]);
    return patch;
}

static otmeta_patch *every_job(void)
{
    static const char xml[] = "<ttFont><OS_2><fsType value='8'/></OS_2></ttFont>";
    const char *earlier = CASES "/plain.ttf";
    otmeta_patch *patch = PATCH("now", "2026-01-01", "touch", NULL, "rename", "New", "style",
                                "Display Light", "revision", "2.5", "replace", "Light", "with",
                                "Thin", "in", "name.4", "like", earlier);
    ck_assert_int_eq(otmeta_patch_set(patch, "xAvgCharWidth", "auto", NULL), OTMETA_OK);
    ck_assert_int_eq(otmeta_patch_read(patch, xml, strlen(xml), "p.xml", NULL), OTMETA_OK);
    return patch;
}

static bool open_family(otmeta_font *fonts[FAMILY_SIZE])
{
    static const char *const paths[] = {CASES "/../traps/tall-glyph.ttf", CASES "/plain.otf",
                                        CASES "/plain.woff2"};
    bool ok = true;
    for (size_t i = 0; i < FAMILY_SIZE; i++)
        ok &= otmeta_font_open(&fonts[i], paths[i], NULL) == OTMETA_OK;
    return ok;
}

static uint64_t mix(uint64_t sum, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        sum = (sum ^ ((const uint8_t *)bytes)[i]) * UINT64_C(1099511628211);
    return sum;
}

/* Closes the fonts, and gives a number that stands for their bytes. */
static uint64_t close_family(otmeta_font *fonts[FAMILY_SIZE])
{
    uint64_t sum = 1;
    for (size_t i = 0; i < FAMILY_SIZE; i++) {
        void *bytes;
        size_t size;
        otmeta_font_save_memory(fonts[i], &bytes, &size, NULL);
        sum = mix(sum, bytes, size);
        otmeta_free(bytes);
        otmeta_font_close(fonts[i]);
    }
    return sum;
}

struct work {
    const otmeta_patch *patch, *rules;
    uint64_t result;
    size_t findings;
};

static void *do_every_job(void *argument)
{
    struct work *work = argument;
    otmeta_font *fonts[FAMILY_SIZE];
    otmeta_list *findings = NULL;
    otmeta_report *report = otmeta_report_new();
    if (open_family(fonts) &&
        otmeta_fonts_apply(fonts, FAMILY_SIZE, work->patch, report) == OTMETA_OK &&
        otmeta_fonts_fix(fonts, FAMILY_SIZE, work->rules, &findings, report) == OTMETA_OK)
        work->result = close_family(fonts);
    work->findings = otmeta_list_count(findings);
    otmeta_list_free(findings);
    otmeta_report_free(report);
    return NULL;
}

START_TEST(one_patch_serves_many_threads)
{
    otmeta_patch *patch = every_job(), *rules = PATCH("profile", "google-fonts");
    struct work works[THREADS], alone = {patch, rules};
    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        works[i] = alone;
        ck_assert_int_eq(pthread_create(&threads[i], NULL, do_every_job, &works[i]), 0);
    }
    do_every_job(&alone);
    ck_assert(alone.result && alone.findings);
    for (size_t i = 0; i < THREADS; i++) {
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
        ck_assert(works[i].result == alone.result && works[i].findings == alone.findings);
    }
    otmeta_patch_free(patch);
    otmeta_patch_free(rules);
}

static otmeta_status call(int which, otmeta_font **fonts, const otmeta_patch *patch,
                          otmeta_list **list)
{
    static const char *const lists[] = {"fields", "names", "tables", "changes"};
    switch (which) {
    case 0:
        return otmeta_fonts_apply(fonts, FAMILY_SIZE, patch, NULL);
    case 1:
        return otmeta_fonts_fix(fonts, FAMILY_SIZE, patch, list, NULL);
    case 2:
        return otmeta_fonts_check(fonts, FAMILY_SIZE, patch, list, NULL);
    default:
        return otmeta_font_list(fonts[1], OTMETA_ALL_FACES, lists[which - 3], list, NULL);
    }
}

/* Gives a number that stands for the fonts and the list afterwards. */
static uint64_t result_of_call(int which, const otmeta_patch *patch, size_t *failing,
                               otmeta_status *status)
{
    otmeta_font *fonts[FAMILY_SIZE];
    otmeta_list *list = NULL;
    otmeta_patch *earlier = PATCH("label", "EARLIER");
    ck_assert(open_family(fonts) && otmeta_font_apply(fonts[1], 0, earlier, NULL) == OTMETA_OK);
    allocations_to_failure = *failing;
    *status = patch ? call(which, fonts, patch, &list) : OTMETA_OK;
    *failing -= allocations_to_failure;
    allocations_to_failure = 0;
    uint64_t result = close_family(fonts) + otmeta_list_count(list);
    otmeta_list_free(list);
    otmeta_patch_free(earlier);
    return result;
}

START_TEST(a_failed_allocation_gives_the_right_result_or_changes_nothing)
{
    otmeta_patch *patch = _i == 0 ? every_job() : PATCH("profile", "google-fonts");
    otmeta_status status;
    size_t count = SIZE_MAX, failures = 0;
    uint64_t before = result_of_call(_i, NULL, &(size_t){0}, &status);
    uint64_t right = result_of_call(_i, patch, &count, &status);
    ck_assert(status == OTMETA_OK && right != before);
    size_t stride = getenv("OTMETA_EVERY_ALLOCATION") ? 1 : count / 60 + 1;
    for (size_t step = 1; step <= count; step += stride) {
        uint64_t result = result_of_call(_i, patch, &(size_t){step}, &status);
        ck_assert_msg(status == OTMETA_OK ? result == right
                                          : status == OTMETA_NO_MEMORY && result == before,
                      "allocation %zu gave status %d", step, status);
        failures += status != OTMETA_OK;
    }
    ck_assert_uint_gt(failures, 0);
    otmeta_patch_free(patch);
}

static uint64_t result_of_building_stat(size_t count, size_t *failing, otmeta_status *status)
{
    static const char *const paths[FAMILY_SIZE] = {CASES "/../traps/no-stat/CaseSans.ttf",
                                                   CASES "/../traps/no-stat/CaseSans-Italic.ttf",
                                                   CASES "/../traps/stat-swapped.ttf"};
    otmeta_font *fonts[FAMILY_SIZE];
    otmeta_patch *patch = otmeta_patch_new();
    ck_assert_int_eq(otmeta_patch_set(patch, "STAT", "auto", NULL), OTMETA_OK);
    for (size_t i = 0; i < FAMILY_SIZE; i++)
        ck_assert_int_eq(otmeta_font_open(&fonts[i], paths[i], NULL), OTMETA_OK);
    allocations_to_failure = *failing;
    *status = count ? otmeta_fonts_apply(fonts, count, patch, NULL) : OTMETA_OK;
    *failing -= allocations_to_failure;
    allocations_to_failure = 0;
    otmeta_patch_free(patch);
    return close_family(fonts);
}

START_TEST(stat_is_built_for_the_whole_family_or_not_at_all)
{
    otmeta_status status;
    size_t count = SIZE_MAX;
    uint64_t before = result_of_building_stat(0, &(size_t){0}, &status);
    uint64_t right = result_of_building_stat(FAMILY_SIZE, &count, &status);
    ck_assert(status == OTMETA_OK && right != before);
    size_t stride = getenv("OTMETA_EVERY_ALLOCATION") ? 1 : count / 200 + 1;
    for (size_t step = 1; step <= count; step += stride) {
        uint64_t result = result_of_building_stat(FAMILY_SIZE, &(size_t){step}, &status);
        ck_assert_msg(status == OTMETA_OK ? result == right
                                          : status == OTMETA_NO_MEMORY && result == before,
                      "allocation %zu gave status %d", step, status);
    }
}

static otmeta_status apply_and_free(otmeta_font *font, otmeta_patch *patch)
{
    otmeta_status status = otmeta_font_apply(font, OTMETA_ALL_FACES, patch, NULL);
    otmeta_patch_free(patch);
    return status;
}

START_TEST(a_changed_file_is_to_be_tried_again_and_a_read_only_one_needs_force)
{
    char path[] = "api-test-XXXXXX";
    otmeta_font *first, *second;
    ck_assert_int_eq(close(mkstemp(path)), 0);
    ck_assert_int_eq(otmeta_font_open(&first, CASES "/plain.ttf", NULL), OTMETA_OK);
    ck_assert_int_eq(otmeta_font_save(first, path, NULL), OTMETA_OK);
    otmeta_font_close(first);
    ck_assert_int_eq(otmeta_font_open(&first, path, NULL), OTMETA_OK);
    ck_assert_int_eq(otmeta_font_open(&second, path, NULL), OTMETA_OK);
    ck_assert_int_eq(apply_and_free(first, PATCH("revision", "2")), OTMETA_OK);
    ck_assert_int_eq(apply_and_free(second, PATCH("revision", "3", "force", NULL)), OTMETA_OK);

    ck_assert_int_eq(chmod(path, 0444), 0);
    otmeta_report *report = otmeta_report_new();
    ck_assert_int_eq(otmeta_font_save(first, path, report), OTMETA_INVALID);
    ck_assert(strstr(otmeta_report_message(report, 0).text, "add --force"));
    ck_assert_int_eq(apply_and_free(first, PATCH("force", "on")), OTMETA_OK);
    ck_assert_int_eq(otmeta_font_save(first, path, NULL), OTMETA_OK);
    ck_assert_int_eq(otmeta_font_save(second, path, NULL), OTMETA_TRY_AGAIN);
    otmeta_report_free(report);
    otmeta_font_close(first);
    otmeta_font_close(second);
    unlink(path);
}

START_TEST(a_list_gives_null_for_what_it_lacks_and_outlives_its_font)
{
    otmeta_font *font;
    otmeta_list *list;
    size_t size = 1;
    ck_assert_int_eq(otmeta_font_open(&font, CASES "/plain.woff2", NULL), OTMETA_OK);
    ck_assert_int_eq(otmeta_font_list(font, 0, "glyphs", &list, NULL), OTMETA_INVALID);
    ck_assert(!list && !otmeta_list_count(list) && !otmeta_list_get(list, 0, "kind", NULL));
    ck_assert_int_eq(otmeta_font_list(font, 1, "names", &list, NULL), OTMETA_INVALID);
    ck_assert_int_eq(otmeta_font_list(font, 0, "container", &list, NULL), OTMETA_OK);
    otmeta_font_close(font);
    ck_assert(!otmeta_list_get(list, 1, "kind", NULL) && !otmeta_list_get(list, 0, "tag", &size));
    ck_assert_uint_eq(size, 0);
    ck_assert_str_eq(otmeta_list_get(list, 0, "kind", &size), "woff2");
    ck_assert_uint_eq(size, 5);
    otmeta_list_free(list);
}

START_TEST(more_fonts_can_be_open_than_files)
{
    otmeta_font *fonts[300];
    otmeta_list *findings;
    ck_assert_int_eq(setrlimit(RLIMIT_NOFILE, &(struct rlimit){256, 256}), 0);
    const size_t count = sizeof fonts / sizeof(otmeta_font *);
    for (size_t i = 0; i < count; i++)
        ck_assert_int_eq(otmeta_font_open(&fonts[i], CASES "/../../examples/Sample.ttf", NULL),
                         OTMETA_OK);
    ck_assert_int_eq(otmeta_fonts_check(fonts, count, NULL, &findings, NULL), OTMETA_OK);
    otmeta_list_free(findings);

    void *first, *last;
    size_t first_size, last_size;
    ck_assert_int_eq(otmeta_font_save_memory(fonts[0], &first, &first_size, NULL), OTMETA_OK);
    ck_assert_int_eq(otmeta_font_save_memory(fonts[count - 1], &last, &last_size, NULL), OTMETA_OK);
    ck_assert(first_size == last_size && memcmp(first, last, first_size) == 0);
    otmeta_free(first);
    otmeta_free(last);
    for (size_t i = 0; i < count; i++)
        otmeta_font_close(fonts[i]);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, more_fonts_can_be_open_than_files);
    tcase_add_test(tests, one_patch_serves_many_threads);
    tcase_add_loop_test(tests, a_failed_allocation_gives_the_right_result_or_changes_nothing, 0, 7);
    tcase_add_test(tests, stat_is_built_for_the_whole_family_or_not_at_all);
    tcase_add_test(tests, a_changed_file_is_to_be_tried_again_and_a_read_only_one_needs_force);
    tcase_add_test(tests, a_list_gives_null_for_what_it_lacks_and_outlives_its_font);
}
