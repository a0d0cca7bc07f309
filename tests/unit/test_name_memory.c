/* Fails each allocation of a rename, a stamp and a change of style in turn. */
#include "failing_allocation.h"
#include "jobs/edit.h"
#include "unit.h"

static const char *const fonts[] = {CASES "/plain.otf", CASES "/variable.ttf",
                                    CASES "/shared-os2.ttc"};

/* A rename is planned first, as its job does. */
static bool plan_and_apply(struct patch patch, struct font *font, struct report *report)
{
    if (!patch.rename)
        return edit_apply(&patch, font, report);
    struct rename rename = *patch.rename;
    struct roster roster = {0};
    patch.rename = &rename;
    bool applied = roster_add_font(&roster, font, NULL, ROSTER_HEADERS, report) &&
                   roster_finish(&roster, report) && report->errors == 0 &&
                   rename_plan(&rename, &roster, &roster.arena, report) &&
                   edit_apply(&patch, font, report);
    roster_free(&roster);
    return applied;
}

/* Saves the font whether or not the patch could be applied. */
static bool apply(const struct patch *patch, const char *path, size_t failing_allocation,
                  bool *was_reached, struct buffer *saved)
{
    struct font *font;
    struct sink *sink;
    struct report report = {0};
    ck_assert(font_open_path(&font, path, NULL));
    allocations_to_failure = failing_allocation;
    bool applied = plan_and_apply(*patch, font, &report);
    *was_reached = allocations_to_failure == 0;
    allocations_to_failure = 0;
    ck_assert(applied == (report.errors == 0));
    ck_assert(sink_open_buffer(&sink, saved, NULL));
    ck_assert(font_write(font, sink, NULL) && sink_commit(sink, NULL));
    sink_close(sink);
    font_close(font);
    report_free(&report);
    return applied;
}

static void fail_each_allocation(const struct patch *patch, const char *path)
{
    struct buffer old = {0}, new = {0};
    bool was_reached;
    ck_assert(apply(&(struct patch){0}, path, 0, &was_reached, &old));
    ck_assert(apply(patch, path, 0, &was_reached, &new));
    ck_assert(!span_equal(buffer_span(&old), buffer_span(&new)));
    for (size_t allocation = 1; was_reached; allocation++) {
        struct buffer saved = {0};
        bool applied = apply(patch, path, allocation, &was_reached, &saved);
        ck_assert_msg(span_equal(buffer_span(&saved), buffer_span(applied ? &new : &old)),
                      "allocation %zu", allocation);
        buffer_free(&saved);
    }
    buffer_free(&old);
    buffer_free(&new);
}

START_TEST(a_rename_is_whole_or_absent)
{
    struct rename rename = {"Caf\xC3\xA9 Sans", .from = "Case Sans*"};
    fail_each_allocation(&(struct patch){.rename = &rename}, fonts[_i]);
    rename = (struct rename){"Other", .style_source = STYLE_FROM_NAMES};
    fail_each_allocation(&(struct patch){.rename = &rename}, fonts[_i]);
}
END_TEST

START_TEST(a_stamp_is_whole_or_absent)
{
    struct stamp stamp = {"+0.001", "nightly", .clamps = true, .latest = 3000000000};
    fail_each_allocation(&(struct patch){.stamp = &stamp}, fonts[_i]);
}
END_TEST

START_TEST(a_style_and_names_are_whole_or_absent)
{
    struct patch patch = {0};
    ck_assert(patch_set(&patch, span_of_string("style"), span_of_string("bold"), NULL));
    ck_assert(patch_set(&patch, span_of_string("name.9"), span_of_string("Someone"), NULL));
    ck_assert(patch_unset(&patch, span_of_string("name.3"), NULL));
    fail_each_allocation(&patch, fonts[_i]);
    patch_free(&patch);
}
END_TEST

START_TEST(the_names_of_instances_are_whole_or_absent)
{
    static const char *const assignments[][2] = {{"instance.0.name", "Book"},
                                                 {"axis.wght.name", "Heft"},
                                                 {"instance.*.postscript", "auto"},
                                                 {"name.25", "auto"},
                                                 {"meta.dlng", "Latn"}};
    struct patch patch = {0};
    for (size_t i = 0; i < COUNT_OF(assignments); i++)
        ck_assert(patch_set(&patch, span_of_string(assignments[i][0]),
                            span_of_string(assignments[i][1]), NULL));
    fail_each_allocation(&patch, CASES "/variable.ttf");
    patch_free(&patch);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_names_of_instances_are_whole_or_absent);
    tcase_add_loop_test(tests, a_rename_is_whole_or_absent, 0, COUNT_OF(fonts));
    tcase_add_loop_test(tests, a_stamp_is_whole_or_absent, 0, COUNT_OF(fonts));
    tcase_add_loop_test(tests, a_style_and_names_are_whole_or_absent, 0, COUNT_OF(fonts));
}
