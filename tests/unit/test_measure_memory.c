/* Fails each allocation of a measurement in turn, FreeType's too. The result must be the usual one
 * or an error, and never a default in place of what could not be measured. */
#include "failing_allocation.h"
#include "unit.h"

#include "base/report.h"
#include "edits/os2/os2.h"
#include "formats/reports/metrics_report.h"

typedef bool work(struct face *face, struct measure *measure, struct buffer *result,
                  struct report *report);

static bool build_os2(struct face *face, struct measure *measure, struct buffer *result,
                      struct report *report)
{
    struct span table;
    if (!os2_set_version(face, 4, measure, &(struct change_list){0}, report) ||
        !face_table(face, TAG_OS2, &table, report))
        return false;
    buffer_append_span(result, table);
    return true;
}

static bool report_and_draw(struct face *face, struct measure *measure, struct buffer *result,
                            struct report *report)
{
    struct roster roster = {0};
    struct clipping clipping;
    struct line_metrics low_line = {.present = true, .ascender = 1};
    bool ok = roster_add_face(&roster, face, measure, ROSTER_SAMPLES, report) &&
              roster_finish(&roster, report) &&
              measure_clipping(measure, low_line, &roster.arena, &clipping, report);
    struct metrics_request unify = {0};
    const struct metrics_edit *edit =
        ok ? metrics_prepare(&unify, &(struct patch_options){0}, false, &roster, &roster.arena)
           : NULL;
    ok = ok && (edit ? svg_draw_metrics(&roster, edit, result, report) : report_no_memory(report));
    if (ok)
        metrics_text_face(&roster.members[0], clipping, result);
    roster_free(&roster);
    return ok;
}

static const struct trial {
    const char *font;
    work *run;
} trials[] = {
    {CASES "/no-os2.ttf", build_os2},        {CASES "/plain.otf", report_and_draw},
    {CASES "/plain.woff2", report_and_draw}, {CASES "/variable.ttf", report_and_draw},
    {CASES "/bhed.ttf", report_and_draw},
};

static bool attempt(const struct trial *trial, size_t failing_allocation, bool *was_reached,
                    struct buffer *result)
{
    struct font *font;
    struct report report = {0};
    ck_assert(font_open_path(&font, trial->font, NULL));
    struct measure *measure = measure_new(font_face(font, 0));
    allocations_to_failure = failing_allocation;
    bool ok = trial->run(font_face(font, 0), measure, result, &report);
    *was_reached = allocations_to_failure == 0;
    allocations_to_failure = 0;
    ck_assert_msg(ok || attempt_met_trouble(&report), "allocation %zu", failing_allocation);
    measure_free(measure);
    font_close(font);
    report_free(&report);
    return ok && !result->failed;
}

START_TEST(a_result_is_right_or_absent)
{
    struct buffer usual = {0};
    bool was_reached;
    ck_assert(attempt(&trials[_i], 0, &was_reached, &usual));
    for (size_t allocation = 1; was_reached; allocation++) {
        struct buffer result = {0};
        if (attempt(&trials[_i], allocation, &was_reached, &result))
            ck_assert_msg(span_equal(buffer_span(&result), buffer_span(&usual)), "allocation %zu",
                          allocation);
        buffer_free(&result);
    }
    buffer_free(&usual);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_result_is_right_or_absent, 0, COUNT_OF(trials));
}
