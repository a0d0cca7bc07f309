#include "cli/batch/batch.h"

#include "cli/batch/inputs.h"
#include "jobs/rename.h"

static bool picks_one_family(struct invocation *invocation, struct paths paths,
                             const struct rename *rename)
{
    struct roster roster = {0};
    bool picks = batch_roster(invocation, paths, ROSTER_HEADERS, &roster) &&
                 rename_check_families(rename, &roster, invocation->report);
    roster_free(&roster);
    return picks;
}

static enum exit_code run_rename(struct invocation *invocation)
{
    /* `rename *.ttf`, with the name forgotten, must not name a family after its first file. */
    if (invocation->operand_count == 0 || has_font_extension(invocation->operands[0]))
        return usage_error(invocation, "give the new family name before the fonts");

    struct rename rename = {invocation->operands[0], option_argument(invocation, "from", 0)};
    struct patch patch = {.options = invocation->patch_options, .rename = &rename};
    struct paths paths = {invocation->operands + 1, invocation->operand_count - 1};
    if (!rename_check(&rename, invocation->report) || !picks_one_family(invocation, paths, &rename))
        return EXIT_TROUBLE;
    return batch_apply(invocation, paths, &patch);
}

static const struct option_spec options[] = {
    {"from", .argument = "OLD", .help = "Rename only the faces of this family"},
    {NULL},
};

const struct command rename_command = {
    .name = "rename",
    .operands = "NEW-FAMILY PATH...",
    .summary = "Give a family a new name",
    .description =
        "Changes names 1, 3, 4, 6, 16, 18, 20, 21 and 25 on every platform and in every language, "
        "the PostScript names of a variable font's instances, and the names in the CFF table. "
        "Copyright, trademark and licence text is left alone, and a notice lists where the old "
        "name remains.\n\n"
        "Fonts of several families are refused, unless --from picks one.",
    .examples = "otmeta rename 'New Sans' -d out fonts/\n"
                "otmeta rename --from 'Old Serif' 'New Serif' -n fonts/",
    .groups = OPTIONS_WRITING,
    .options = options,
    .run = run_rename,
};
