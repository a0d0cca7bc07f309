#include "cli/batch/batch.h"

#include "base/path.h"
#include "base/text.h"
#include "jobs/expand.h"

static bool is_assignment(const char *operand)
{
    size_t dots = strspn(operand, ".");
    return strchr(operand, '=') && !path_is_absolute(operand) &&
           !(dots <= 2 && path_is_slash(operand[dots]));
}

struct assignments {
    struct patch plain;
    struct expansions expansions;
};

static bool build_patch(struct job *job, struct patch *patch, void *context)
{
    const struct assignments *assignments = context;
    return patch_include(patch, &assignments->plain, job->report) &&
           (assignments->expansions.count == 0 ||
            expansions_resolve(&assignments->expansions, job->font, patch, job->report));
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

    struct assignments assignments = {{.options = invocation->patch_options}};
    struct report *report = invocation->report;
    bool expands = option_given(invocation, "expand"), ok = true;
    for (size_t i = 0; i < count; i++) {
        struct span value = span_of_string(operands[i]);
        struct span field = text_split(&value, '=');
        ok &= expands ? expansions_add(&assignments.expansions, &assignments.plain, field, value,
                                       report)
                      : patch_set(&assignments.plain, field, value, report);
    }
    struct paths paths = {operands + count, invocation->operand_count - count};
    struct editing_batch batch = {.build = build_patch, .context = &assignments};
    enum exit_code code = ok && patch_check(&assignments.plain, report)
                              ? batch_edit(invocation, paths, &batch)
                              : EXIT_TROUBLE;
    patch_free(&assignments.plain);
    expansions_free(&assignments.expansions);
    return code;
}

static const struct option_spec options[] = {
    {"expand", .help = "In a VALUE, {FIELD} is what get prints before the edit, and {{ is a brace"},
    {NULL},
};

const struct command set_command = {
    .name = "set",
    .operands = "FIELD=VALUE... PATH...",
    .summary = "Give fields, bits and names new values",
    .description =
        "Only the named fields change, and the checksums that cover them. A font takes all of the "
        "assignments or none. A VALUE is a number, a named value, a date, text, or auto for a "
        "field that the font implies; 'otmeta fields' lists the fields and their named values. "
        "For name.3, name.4, name.6, name.25 and instance.N.postscript, auto builds the name "
        "from the family and the style.\n\n"
        "The assignments come first. They end at the first operand that has no =, begins with /, "
        "./ or ../, or follows --.",
    .examples =
        "otmeta set usWeightClass=semibold fsType=installable -i Font.ttf\n"
        "otmeta set fsSelection.USE_TYPO_METRICS=on xAvgCharWidth=auto Font.ttf -o New.ttf\n"
        "otmeta set 'name.designer=Example Type' -d out fonts/\n"
        "otmeta set --expand 'name.3={name.3};order 10492' -d out fonts/\n"
        "otmeta set fsType=0 --where 'fsType!=0' -n fonts/",
    .groups = OPTIONS_WRITING,
    .options = options,
    .run = run_set,
};
