#include "jobs/diff.h"
#include "base/path.h"
#include "base/text.h"
#include "cli/batch/inputs.h"
#include "cli/batch/streams.h"
#include "formats/dump.h"
#include "formats/json/json_value.h"

#include <stdlib.h>

struct diff_run {
    struct invocation *invocation;
    struct diff diff;
    const char *path; /* within the two directories; NULL for two fonts */
    struct buffer out;
    struct json_writer json;
};

static void start_entry(struct diff_run *run)
{
    if (run->invocation->format == FORMAT_JSON) {
        json_open_object(&run->json, NULL);
        json_put_string(&run->json, "path", run->path);
        json_put_integer(&run->json, "face", (int64_t)run->diff.face);
        return;
    }
    if (run->path)
        text_append_printable(&run->out, span_of_string(run->path));
    if (run->diff.by_face)
        buffer_printf(&run->out, run->path ? "#%zu" : "face %zu", run->diff.face);
    buffer_append_string(&run->out, run->path || run->diff.by_face ? ": " : "");
}

/* `what` is "font" or "face", and `side` the number of the operand that has it. */
static void tell_unpaired(struct diff_run *run, const char *what, size_t side)
{
    run->diff.found = true;
    start_entry(run);
    if (run->invocation->format == FORMAT_JSON) {
        json_put_string(&run->json, "field", NULL);
        json_put_string(&run->json, "old", side == 0 ? what : NULL);
        json_put_string(&run->json, "new", side == 1 ? what : NULL);
        json_close_object(&run->json);
    } else {
        buffer_append_string(&run->out, "only in ");
        text_append_printable(&run->out, span_of_string(run->invocation->operands[side]));
        buffer_append_u8(&run->out, '\n');
    }
}

static bool tell(struct diff *diff, const struct difference *difference)
{
    struct diff_run *run = diff->context;
    if (!difference) {
        tell_unpaired(run, "face", !diff->old);
        return true;
    }
    start_entry(run);
    if (run->invocation->format == FORMAT_JSON) {
        json_put_difference(&run->json, difference);
        json_close_object(&run->json);
    } else {
        difference_format(difference, &run->out);
        buffer_append_u8(&run->out, '\n');
    }
    return true;
}

static bool compare_files(struct diff_run *run, const char *old_path, const char *new_path)
{
    struct report *report = run->invocation->report;
    struct font *old = NULL;
    struct font *new = NULL;
    bool opened = stream_open_font(run->invocation, old_path, &old, report);
    opened = stream_open_font(run->invocation, new_path, &new, report) && opened;
    bool ok = opened && diff_fonts(&run->diff, old, new);
    font_close(old);
    font_close(new);
    run->diff.by_face = false;
    run->diff.face = 0;
    return ok;
}

static int compare_inputs(const void *a, const void *b)
{
    return strcmp(((const struct input *)a)->relative, ((const struct input *)b)->relative);
}

static bool pair_inputs(struct diff_run *run, const struct inputs *old, const struct inputs *new)
{
    bool ok = !old->is_incomplete && !new->is_incomplete;
    for (size_t i = 0, j = 0; i < old->count || j < new->count;) {
        int order = i == old->count   ? 1
                    : j == new->count ? -1
                                      : compare_inputs(&old->items[i], &new->items[j]);
        run->path = order <= 0 ? old->items[i].relative : new->items[j].relative;
        if (order == 0)
            ok = compare_files(run, old->items[i].path, new->items[j].path) && ok;
        else
            tell_unpaired(run, "font", order > 0);
        i += order <= 0;
        j += order >= 0;
        print_output(&run->out);
        print_messages(run->invocation, run->invocation->report);
    }
    return ok;
}

static bool compare_directories(struct diff_run *run)
{
    struct inputs sides[2] = {{0}, {0}};
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(sides); i++) {
        ok = inputs_find(&sides[i], run->invocation,
                         (struct paths){run->invocation->operands + i, 1});
        if (ok)
            qsort(sides[i].items, sides[i].count, sizeof *sides[i].items, compare_inputs);
    }
    ok = ok && pair_inputs(run, &sides[0], &sides[1]);
    inputs_free(&sides[0]);
    inputs_free(&sides[1]);
    return ok;
}

static bool is_directory(const char *path)
{
    return !is_standard_stream(path) && path_kind(path) == PATH_FOLDER;
}

static enum exit_code run_diff(struct invocation *invocation)
{
    char **operands = invocation->operands;
    if (invocation->operand_count != 2)
        return usage_error(invocation, "diff takes two fonts, or two directories");
    bool directories = is_directory(operands[0]);
    if (directories != is_directory(operands[1]))
        return usage_error(invocation, "'%s' is a directory and '%s' is not; give two of a kind",
                           operands[!directories], operands[directories]);
    if (directories && invocation->format == FORMAT_XML)
        return usage_error(invocation, "a patch is made from two fonts, not two directories");

    struct diff_run run = {invocation, .json = {.out = &run.out}};
    struct diff *diff = &run.diff;
    *diff = (struct diff){.ignored = invocation->request.ignored,
                          .only_face = invocation->request.face,
                          .tell = invocation->format == FORMAT_XML ? diff_add_to_patch : tell,
                          .context = &run,
                          .report = invocation->report};
    if (invocation->format == FORMAT_JSON)
        json_open_array(&run.json, NULL);
    bool ok =
        directories ? compare_directories(&run) : compare_files(&run, operands[0], operands[1]);
    if (invocation->format == FORMAT_JSON) {
        json_close_array(&run.json);
        buffer_append_u8(&run.out, '\n');
    } else if (invocation->format == FORMAT_XML) {
        /* Half a patch must not pass for a whole one, so nothing is printed after a failure. */
        ok = ok && dump_changes(&diff->patch, &run.out, invocation->report);
    }
    print_output(&run.out);
    change_list_free(&diff->patch);
    return !ok ? EXIT_TROUBLE : diff->found ? EXIT_FOUND : EXIT_FINE;
}

const struct command diff_command = {
    .name = "diff",
    .operands = "A B",
    .summary = "Compare two fonts, or two directories of fonts",
    .description =
        "Fields and name records are compared one by one, then it says which other tables differ. "
        "checkSumAdjustment alone is no difference. The exit status is 1 if anything differs.\n\n"
        "--format xml gives the smallest patch from A to B, which carries one font's edit to the "
        "rest of its family.",
    .examples = "otmeta diff Old.ttf New.ttf\n"
                "otmeta diff --ignore modified release-1/ release-2/\n"
                "otmeta diff --format xml Old.ttf New.ttf > edit.ttx",
    .taker = FOR_DIFF,
    .formats = FORMAT_TEXT | FORMAT_XML | FORMAT_JSON,
    .run = run_diff,
};
