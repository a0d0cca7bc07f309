#include "base/path.h"
#include "cli/batch/batch.h"
#include "cli/batch/streams.h"
#include "system/files.h"

static bool names_standard_input(struct paths fonts)
{
    bool does = fonts.list && is_standard_stream(fonts.list);
    for (size_t i = 0; i < fonts.count; i++)
        does |= is_standard_stream(fonts.items[i]);
    return does;
}

/* A NULL path is standard input. */
static bool read_edits(struct invocation *invocation, const char *path)
{
    struct report *report = invocation->report;
    const char *name = path ? path : "standard input";
    struct source *source = NULL;
    struct place old = report_enter_line(report, name, 0);
    bool ok = (path ? source_open_path(&source, path, report)
                    : source_open_descriptor(&source, STANDARD_INPUT, report)) &&
              request_read_edits(&invocation->request, source, name, path, report);
    report_restore(report, old);
    source_close(source);
    return ok;
}

static enum exit_code apply_folder(struct invocation *invocation, const char *dumps,
                                   struct paths fonts)
{
    struct request *request = &invocation->request;
    if (fonts.count != 1 || fonts.list || path_kind(fonts.items[0]) != PATH_FOLDER)
        return usage_error(invocation,
                           "%s is a folder; name a patch first, or else a folder of dumps and then "
                           "the one folder of their fonts",
                           dumps);
    if (!dump_folder_open(&request->dumps, dumps, fonts.items[0], &request->arena,
                          invocation->report))
        return EXIT_TROUBLE;
    return edit_fonts(invocation, fonts, &values_job);
}

static enum exit_code run_apply(struct invocation *invocation)
{
    if (invocation->operand_count == 0)
        return usage_error(invocation, "nothing to apply; name the patch, and then the fonts");
    const char *path = is_standard_stream(invocation->operands[0]) ? NULL : invocation->operands[0];
    struct paths fonts = paths_after(invocation, 1);
    if (!path && names_standard_input(fonts))
        return usage_error(invocation, "the patch and the fonts cannot both be standard input");
    if (path && path_kind(path) == PATH_FOLDER)
        return apply_folder(invocation, path, fonts);
    if (!read_edits(invocation, path))
        return EXIT_TROUBLE;
    const struct row_table *rows = invocation->request.written->rows;
    if (rows && !fonts.count && !fonts.list)
        fonts.items = row_table_paths(rows, &fonts.count);
    return edit_fonts(invocation, fonts, &values_job);
}

const struct command apply_command = {
    .name = "apply",
    .operands = "PATCH [PATH...]",
    .summary = "Apply an edited dump, a patch or a spreadsheet",
    .description =
        "PATCH is XML, JSON or CSV, told apart by its content, or - for standard input. What it "
        "holds is set, and all else is left alone, so a few lines are a patch for any number of "
        "fonts. Dumps from fontTools' ttx work too.\n\n"
        "A file that holds a whole table is refused for any font but its own, unless you add "
        "--allow other-font.\n\n"
        "A table from 'otmeta get', in CSV or JSON, names its fonts and needs no PATH. PATCH may "
        "also be the folder that 'otmeta dump -d' wrote, with the fonts' folder as PATH. With "
        "either, every font is tried before any is written. otmeta-xml(5) describes the formats.",
    .examples = "otmeta apply Font.ttx Font.ttf -o New.ttf\n"
                "otmeta apply embedding.xml -i fonts/\n"
                "otmeta apply dumps/ fonts/ -i\n"
                "otmeta apply family.csv -i",
    .taker = FOR_APPLY,
    .run = run_apply,
};
