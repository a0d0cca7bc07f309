#include "cli/batch/batch.h"

static enum exit_code run_replace(struct invocation *invocation)
{
    char **operands = invocation->operands;
    /* With NEW forgotten, the first font's name must not be written into the others. */
    if (invocation->operand_count < 2 ||
        (has_font_extension(operands[1]) && !has_font_extension(operands[0])))
        return usage_error(invocation, "give the old text and the new one before the fonts");
    invocation->request.replacement.old = span_of_string(operands[0]);
    invocation->request.replacement.new = span_of_string(operands[1]);
    return edit_fonts(invocation, paths_after(invocation, 2), &replace_job);
}

const struct command replace_command = {
    .name = "replace",
    .operands = "OLD NEW PATH...",
    .summary = "Replace a text within names",
    .description =
        "Puts NEW wherever OLD stands in the fields that --in lists, on every platform and in "
        "every language. Both are plain text, with no patterns, and letter case counts. A web "
        "font's metadata follows its names. A font that holds neither text gets a warning, and a "
        "text "
        "that no font holds is an error.",
    .examples = "otmeta replace 2025 2026 --in name.0,name.7 -i fonts/\n"
                "otmeta replace http:// https:// --in 'name.*' -n fonts/",
    .taker = FOR_REPLACE,
    .run = run_replace,
};
