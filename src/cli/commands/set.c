#include "base/path.h"
#include "base/text.h"
#include "cli/batch/batch.h"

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
    bool ok = true;
    while (count < invocation->operands_before_separator && is_assignment(operands[count])) {
        struct span value = span_of_string(operands[count++]);
        struct span field = text_split(&value, '=');
        ok &= request_set(&invocation->request, field, value, invocation->report);
    }
    if (count == 0)
        return usage_error(
            invocation,
            "nothing to set; give FIELD=VALUE before the fonts, with no space around the =");
    return ok ? edit_fonts(invocation, paths_after(invocation, count), &values_job) : EXIT_TROUBLE;
}

const struct command set_command = {
    .name = "set",
    .operands = "FIELD=VALUE... PATH...",
    .summary = "Give fields, bits and names new values",
    .description =
        "Only the named fields change, and the checksums that cover them. A font takes all of the "
        "assignments or none. A VALUE is a number, a named value, a date, text, or auto for a "
        "field that the font implies; 'otmeta fields' lists the fields and their named values. "
        "For name.3, name.4, name.6, name.25 and instance.N.postscript, auto builds the name "
        "from the family and the style. STAT=auto builds that table from the styles of the fonts "
        "given, so give a whole family.\n\n"
        "The assignments come first. They end at the first operand that has no =, begins with /, "
        "./ or ../, or follows --.",
    .examples =
        "otmeta set usWeightClass=semibold fsType=installable -i Font.ttf\n"
        "otmeta set fsSelection.USE_TYPO_METRICS=on xAvgCharWidth=auto Font.ttf -o New.ttf\n"
        "otmeta set 'name.designer=Example Type' -d out fonts/\n"
        "otmeta set --expand 'name.3={name.3};order 10492' -d out fonts/\n"
        "otmeta set fsType=0 --where 'fsType!=0' -n fonts/",
    .taker = FOR_SET,
    .run = run_set,
};
