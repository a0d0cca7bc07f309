#include "jobs/apply.h"
#include "cli/batch/batch.h"
#include "cli/batch/streams.h"

/* A whole dump that does not name its font is refused before the first of several is touched. */
static bool check_font_count(struct invocation *invocation, struct paths fonts,
                             const struct written_edits *edits)
{
    if (!apply_suits_one_font(edits, &invocation->patch_options))
        return true;
    struct roster roster = {0};
    bool ok = batch_roster(invocation, fonts, ROSTER_HEADERS, &roster);
    bool are_several =
        ok && roster.count &&
        strcmp(roster.members[0].place.font, roster.members[roster.count - 1].place.font) != 0;
    roster_free(&roster);
    return are_several ? patch_file_refuse_several(edits->file, invocation->report) : ok;
}

static bool build_patch(struct job *job, struct patch *patch, void *context)
{
    return apply_resolve(context, job->font, patch, job->report);
}

static bool names_standard_input(const struct invocation *invocation, struct paths fonts)
{
    const char *list = option_argument(invocation, "files-from", 0);
    bool does = list && is_standard_stream(list);
    for (size_t i = 0; i < fonts.count; i++)
        does |= is_standard_stream(fonts.items[i]);
    return does;
}

/* A NULL path is standard input. */
static bool read_edits(struct invocation *invocation, const char *path, struct written_edits *edits)
{
    struct report *report = invocation->report;
    struct patch_file_options options = {
        .name = path ? path : "standard input",
        .path = path,
        .now = invocation->patch_options.now,
        .replace_names = option_given(invocation, "replace-names"),
    };
    struct source *source = NULL;
    struct place old = report_enter_line(report, options.name, 0);
    bool ok = (path ? source_open_path(&source, path, report)
                    : source_open_descriptor(&source, STANDARD_INPUT, report)) &&
              apply_read(edits, source, &options, report);
    report_restore(report, old);
    source_close(source);
    if (!ok || !edits->rows || !options.replace_names)
        return ok;
    usage_error(invocation, "--replace-names is for dumps, and %s is a table of fonts",
                options.name);
    return false;
}

static enum exit_code run_apply(struct invocation *invocation)
{
    if (invocation->operand_count == 0)
        return usage_error(invocation, "nothing to apply; name the patch, and then the fonts");
    const char *path = is_standard_stream(invocation->operands[0]) ? NULL : invocation->operands[0];
    struct paths fonts = {invocation->operands + 1, invocation->operand_count - 1};
    if (!path && names_standard_input(invocation, fonts))
        return usage_error(invocation, "the patch and the fonts cannot both be standard input");

    struct written_edits edits = {0};
    enum exit_code code = EXIT_TROUBLE;
    if (read_edits(invocation, path, &edits) && check_font_count(invocation, fonts, &edits)) {
        if (edits.rows && !fonts.count && !option_given(invocation, "files-from"))
            fonts.items = row_table_paths(edits.rows, &fonts.count);
        struct editing_batch batch = {
            .build = build_patch, .context = &edits, .all_or_nothing = edits.rows != NULL};
        code = batch_edit(invocation, fonts, &batch);
    }
    apply_free(&edits);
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
        "A table from 'otmeta get', in CSV or JSON, names its fonts and needs no PATH; so do JSON "
        "Lines and a single row. Every row "
        "is checked before any font is written. otmeta-xml(5) describes the formats.",
    .examples = "otmeta apply Font.ttx Font.ttf -o New.ttf\n"
                "otmeta apply embedding.xml -i fonts/\n"
                "otmeta apply family.csv -i",
    .groups = OPTIONS_WRITING,
    .options = apply_options,
    .run = run_apply,
};
