#include "cli/batch/batch.h"
#include "formats/reports/show.h"

static enum exit_code run_family(struct invocation *invocation)
{
    struct batch batch = {.invocation = invocation};
    enum exit_code code = batch_run(&batch, paths_after(invocation, 0), &family_job);
    const struct roster *faces = &batch.run.inspected;
    struct buffer text = {0};
    bool is_json = invocation->format == FORMAT_JSON;
    if ((faces->count || code == EXIT_FINE) &&
        (is_json ? families_format_json : families_format_text)(faces, &text, invocation->report))
        print_output(&text);
    buffer_free(&text);
    batch_free(&batch);
    return code;
}

const struct command family_command = {
    .name = "family",
    .operands = "PATH...",
    .summary = "Show the menus, links and lines that applications will show",
    .description =
        "For each family: the four-style menus of Word, with the face that each of its Bold and "
        "Italic buttons reaches; the style menu of other applications, with each face's PostScript "
        "name and CSS descriptors; and the line height on each platform.\n\n"
        "A - is a style that the application fakes, and 'or' stands between faces that claim one "
        "place. A variable font is shown by its named instances.",
    .examples = "otmeta family fonts/\n"
                "otmeta family --format json fonts/",
    .taker = FOR_FAMILY,
    .formats = FORMAT_TEXT | FORMAT_JSON,
    .run = run_family,
};
