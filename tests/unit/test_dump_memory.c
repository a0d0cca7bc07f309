/* Fails each allocation of a dump and of applying it in turn. */
#include "failing_allocation.h"
#include "formats/dump.h"
#include "formats/patch/patch_file.h"
#include "jobs/edit.h"
#include "unit.h"

static const struct trial {
    enum syntax syntax;
    const char *from, *to;
} trials[] = {
    {SYNTAX_XML, CASES "/name-odd.ttf", CASES "/date-garbage.ttf"},
    {SYNTAX_JSON, CASES "/name-odd.ttf", CASES "/date-garbage.ttf"},
    {SYNTAX_XML, CASES "/../traps/mac-only-instances.ttf", CASES "/../traps/light-default.ttf"},
    {SYNTAX_JSON, CASES "/../traps/mac-only-instances.ttf", CASES "/../traps/light-default.ttf"},
};

static bool carry_over(struct font *from, struct font *to, enum syntax syntax,
                       struct report *report)
{
    struct buffer text = {0};
    struct source *source = NULL;
    struct patch_file *file = NULL;
    struct patch patch = {.options.allowed = "other-font,structural-field"};
    bool ok = dump_font(from, &(struct dump_options){.syntax = syntax}, &text, report) &&
              source_open_memory(&source, buffer_span(&text), report) &&
              patch_file_parse(&file, source, &(struct patch_file_options){0}, report) &&
              patch_file_resolve(file, to, &patch, report) && edit_apply(&patch, to, report);
    patch_free(&patch);
    patch_file_free(file);
    source_close(source);
    buffer_free(&text);
    return ok;
}

/* Leaves the dump of the edited font in `result`, or nothing after a failure. Returns whether the
 * failing allocation was reached. */
static bool attempt(const struct trial *trial, size_t failing_allocation, struct buffer *result)
{
    struct font *from = NULL;
    struct font *to = NULL;
    struct report report = {0};
    ck_assert(font_open_path(&from, trial->from, NULL));
    ck_assert(font_open_path(&to, trial->to, NULL));
    allocations_to_failure = failing_allocation;
    bool ok = carry_over(from, to, trial->syntax, &report);
    bool was_reached = allocations_to_failure == 0;
    allocations_to_failure = 0;
    ck_assert_msg(ok || report.out_of_memory, "allocation %zu: %s", failing_allocation,
                  report_count(&report) ? report_message(&report, 0)->text : "no message");
    if (ok)
        ck_assert(dump_font(to, &(struct dump_options){0}, result, NULL));
    report_free(&report);
    font_close(from);
    font_close(to);
    return was_reached;
}

START_TEST(a_dump_is_applied_wholly_or_reports_the_want_of_memory)
{
    struct buffer expected = {0};
    attempt(&trials[_i], 0, &expected);
    size_t failures = 0;
    bool was_reached = true;
    for (size_t allocation = 1; was_reached; allocation++) {
        struct buffer result = {0};
        was_reached = attempt(&trials[_i], allocation, &result);
        ck_assert_msg(!result.size || span_equal(buffer_span(&result), buffer_span(&expected)),
                      "allocation %zu", allocation);
        failures += !result.size;
        buffer_free(&result);
    }
    ck_assert(expected.size && failures);
    buffer_free(&expected);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_dump_is_applied_wholly_or_reports_the_want_of_memory, 0,
                        COUNT_OF(trials));
}
