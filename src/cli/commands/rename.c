#include "cli/batch/batch.h"

#include "cli/batch/inputs.h"
#include "jobs/rename.h"

static bool build_patch(struct job *job, struct patch *patch, void *context)
{
    patch->rename = context;
    job->is_passed_over = !rename_concerns_font(patch, job->font);
    return true;
}

static enum exit_code run_rename(struct invocation *invocation)
{
    struct rename rename = {.from = option_argument(invocation, "from", 0),
                            .suffix = option_argument(invocation, "suffix", 0)};
    struct paths paths = {invocation->operands, invocation->operand_count};
    const char *option = option_given(invocation, "style") ? "style" : "style-from";
    const char *style = option_argument(invocation, option, 0);
    if (option_given(invocation, "style") + option_given(invocation, "style-from") +
            option_given(invocation, "suffix") >
        1)
        return usage_error(invocation,
                           "--style, --style-from and --suffix exclude each other; give one");
    if (style && !rename_read_style(&rename, option, style, invocation->report))
        return EXIT_TROUBLE;
    /* `rename *.ttf`, with the name forgotten, must not name a family after its first file. */
    if (!rename.suffix && (paths.count == 0 || has_font_extension(paths.items[0])))
        return usage_error(invocation, "give the new family name before the fonts");
    if (has_font_extension(rename.suffix ? rename.suffix : rename.style ? rename.style : ""))
        return usage_error(invocation, "give the %s before the fonts",
                           rename.suffix ? "suffix" : "style");
    if (!rename.suffix) {
        rename.family = paths.items[0];
        paths = (struct paths){paths.items + 1, paths.count - 1};
    }

    struct roster roster = {0};
    /* A family that is half restyled is linked worse than before. */
    struct editing_batch batch = {.build = build_patch,
                                  .context = &rename,
                                  .all_or_nothing = rename.style_source != STYLE_KEPT};
    bool is_ready = rename_check(&rename, invocation->report) &&
                    batch_roster(invocation, paths, ROSTER_HEADERS, &roster) &&
                    rename_prepare(&rename, &roster, &invocation->arena, invocation->report);
    enum exit_code code = is_ready ? batch_edit(invocation, paths, &batch) : EXIT_TROUBLE;
    roster_free(&roster);
    return code;
}

static const struct option_spec options[] = {
    {"from", .argument = "OLD", .help = "Rename only the faces of this family"},
    {"style", .argument = "STYLE",
     .help = "Write this style too, such as 'Light Italic'; auto reads each face's own"},
    {"style-from", .argument = "filename",
     .help = "Write the style that follows the last - in each file's name"},
    {"suffix", .argument = "WORD",
     .help = "Add this word to each family's name; no NEW-FAMILY is given"},
    {NULL},
};

const struct command rename_command = {
    .name = "rename",
    .operands = "NEW-FAMILY PATH...",
    .summary = "Rename a family, or mend its style names",
    .description =
        "Changes every name that is built from the family's, on every platform and in every "
        "language: the family, full, PostScript and unique names, those of a variable font's "
        "instances, and those in the CFF table. Copyright, trademark and licence text is left "
        "alone, and a warning lists where the old name remains.\n\n"
        "With a style it also links Regular, Bold, Italic and Bold Italic as applications expect, "
        "and sets the style bits and the weight and width classes. Nothing is written if a face's "
        "style cannot be told, or two faces would get one name.\n\n"
        "Without a style or a suffix, fonts of several families are refused, unless --from picks "
        "one.",
    .examples = "otmeta rename 'New Sans' -d out fonts/\n"
                "otmeta rename Sample --style auto -n fonts/\n"
                "otmeta rename Sample --style 'Condensed Light' -i Font.ttf\n"
                "otmeta rename --suffix Trial -d trial --file-name '{name.6}' fonts/\n"
                "otmeta rename --from 'Old Serif' 'New Serif' -n fonts/",
    .groups = OPTIONS_WRITING,
    .options = options,
    .run = run_rename,
};
