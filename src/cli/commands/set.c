#include "cli/batch/batch.h"

#include "base/path.h"
#include "base/text.h"

static bool is_assignment(const char *operand)
{
    size_t dots = strspn(operand, ".");
    return strchr(operand, '=') && !path_is_absolute(operand) &&
           !(dots <= 2 && path_is_slash(operand[dots]));
}

static enum exit_code run_set(struct invocation *invocation)
{
    char **operands = invocation->operands;
    size_t count = 0;
    while (count < invocation->operands_before_separator && is_assignment(operands[count]))
        count++;
    if (count == 0)
        return usage_error(
            invocation,
            "nothing to set; give FIELD=VALUE before the fonts, with no space around the =");

    struct patch patch = {.options = invocation->patch_options};
    bool ok = true;
    for (size_t i = 0; i < count; i++) {
        struct span value = span_of_string(operands[i]);
        struct span field = text_split(&value, '=');
        ok &= patch_set(&patch, field, value, invocation->report);
    }
    struct paths paths = {operands + count, invocation->operand_count - count};
    enum exit_code code = ok ? batch_apply(invocation, paths, &patch) : EXIT_TROUBLE;
    patch_free(&patch);
    return code;
}

const struct command set_command = {
    .name = "set",
    .operands = "FIELD=VALUE... PATH...",
    .summary = "Give fields, bits and names new values",
    .description =
        "Only the named fields change, and the checksums that cover them. A font takes all of the "
        "assignments or none. A VALUE is a number, a named value, a date, text, or auto for a "
        "field that the font implies; 'otmeta fields' lists the fields and their named values.\n\n"
        "The assignments come first. They end at the first operand that has no =, begins with /, "
        "./ or ../, or follows --.",
    .examples =
        "otmeta set usWeightClass=semibold fsType=installable -i Font.ttf\n"
        "otmeta set fsSelection.USE_TYPO_METRICS=on xAvgCharWidth=auto Font.ttf -o New.ttf\n"
        "otmeta set 'name.designer=Example Type' -d out fonts/\n"
        "otmeta set fsType=0 --where 'fsType!=0' -n fonts/",
    .groups = OPTIONS_WRITING,
    .run = run_set,
};
