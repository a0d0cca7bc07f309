#include "cli/batch/batch.h"
#include "cli/batch/streams.h"
#include "formats/csv/csv_patch.h"
#include "formats/json/json_rows.h"
#include "formats/patch_file.h"
#include "formats/text_input.h"

#include <unistd.h>

/* The patch, opened but not yet read. */
struct request {
    struct invocation *invocation;
    struct source *source;
    const char *path; /* NULL for standard input */
    const char *name;
    enum syntax syntax;
    struct paths fonts;
};

/* A whole dump that does not name its font is refused before the first of several is touched. */
static bool check_font_count(const struct request *request, const struct patch_file *file)
{
    struct invocation *invocation = request->invocation;
    if (!patch_file_suits_one_font(file) || patch_allows(&invocation->patch_options, "other-font"))
        return true;
    struct roster roster = {0};
    bool ok = batch_roster(invocation, request->fonts, ROSTER_HEADERS, &roster);
    bool are_several =
        ok && roster.count &&
        strcmp(roster.members[0].place.font, roster.members[roster.count - 1].place.font) != 0;
    roster_free(&roster);
    return are_several ? patch_file_refuse_several(file, invocation->report) : ok;
}

static bool build_from_file(struct job *job, struct patch *patch, void *context)
{
    return patch_file_resolve(context, job->font, patch, job->report);
}

static enum exit_code apply_file(const struct request *request)
{
    struct invocation *invocation = request->invocation;
    struct patch_file_options options = {
        .name = request->name,
        .path = request->path,
        .now = invocation->patch_options.now,
        .replace_names = option_given(invocation, "replace-names"),
    };
    struct patch_file *file = NULL;
    enum exit_code code = EXIT_TROUBLE;
    if (patch_file_parse(&file, request->source, &options, invocation->report) &&
        check_font_count(request, file))
        code = batch_edit(invocation, request->fonts,
                          &(struct editing_batch){.build = build_from_file, .context = file});
    patch_file_free(file);
    return code;
}

static bool build_from_rows(struct job *job, struct patch *patch, void *context)
{
    return row_table_resolve(context, job->path, job->font, patch, job->report);
}

static bool read_rows(const struct request *request, struct row_table **table)
{
    struct report *report = request->invocation->report;
    if (request->syntax == SYNTAX_JSON_ROWS)
        return json_rows_parse(table, request->source, request->name, report);
    struct buffer bytes = {0};
    struct place old = report_enter_line(report, request->name, 0);
    bool ok = text_input_load(request->source, &bytes, report) &&
              csv_patch_parse(table, buffer_span(&bytes), request->name, report);
    report_restore(report, old);
    buffer_free(&bytes);
    return ok;
}

static enum exit_code apply_rows(const struct request *request)
{
    struct invocation *invocation = request->invocation;
    if (option_given(invocation, "replace-names"))
        return usage_error(invocation, "--replace-names is for dumps, and %s is a table of fonts",
                           request->name);
    struct row_table *table = NULL;
    if (!read_rows(request, &table))
        return EXIT_TROUBLE;
    struct paths fonts = request->fonts;
    if (!fonts.count && !option_given(invocation, "files-from"))
        fonts.items = row_table_paths(table, &fonts.count);
    enum exit_code code =
        batch_edit(invocation, fonts,
                   &(struct editing_batch){
                       .build = build_from_rows, .context = table, .all_or_nothing = true});
    row_table_free(table);
    return code;
}

static bool reads_standard_input_twice(const struct request *request)
{
    const char *list = option_argument(request->invocation, "files-from", 0);
    bool again = list && is_standard_stream(list);
    for (size_t i = 0; i < request->fonts.count; i++)
        again |= is_standard_stream(request->fonts.items[i]);
    return again && !request->path;
}

static bool open_patch(struct request *request)
{
    struct report *report = request->invocation->report;
    struct place old = report_enter_line(report, request->name, 0);
    bool ok = (request->path ? source_open_path(&request->source, request->path, report)
                             : source_open_descriptor(&request->source, STDIN_FILENO, report)) &&
              text_input_syntax(request->source, &request->syntax, report);
    report_restore(report, old);
    return ok;
}

static enum exit_code run_apply(struct invocation *invocation)
{
    if (invocation->operand_count == 0)
        return usage_error(invocation, "nothing to apply; name the patch, and then the fonts");
    const char *path = is_standard_stream(invocation->operands[0]) ? NULL : invocation->operands[0];
    struct request request = {
        .invocation = invocation,
        .path = path,
        .name = path ? path : "standard input",
        .fonts = {invocation->operands + 1, invocation->operand_count - 1},
    };
    if (reads_standard_input_twice(&request))
        return usage_error(invocation, "the patch and the fonts cannot both be standard input");

    enum exit_code code = EXIT_TROUBLE;
    if (open_patch(&request)) {
        bool is_table = request.syntax == SYNTAX_CSV || request.syntax == SYNTAX_JSON_ROWS;
        code = is_table ? apply_rows(&request) : apply_file(&request);
    }
    source_close(request.source);
    return code;
}

static const struct option_spec apply_options[] = {
    {.name = "replace-names", .help = "Remove the name records that the file's name table lacks"},
    {0},
};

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
        "A table from 'otmeta get', in CSV or JSON, names its fonts and needs no PATH. Every row "
        "is checked before any font is written. otmeta-xml(5) describes the formats.",
    .examples = "otmeta apply Font.ttx Font.ttf -o New.ttf\n"
                "otmeta apply embedding.xml -i fonts/\n"
                "otmeta apply family.csv -i",
    .groups = OPTIONS_WRITING,
    .options = apply_options,
    .run = run_apply,
};
