#include "cli/batch/batch.h"

static enum exit_code run_unset(struct invocation *invocation)
{
    if (invocation->operand_count == 0)
        return usage_error(invocation,
                           "nothing to remove; give a name such as name.16, and then the fonts");

    struct patch patch = {.options = invocation->patch_options};
    bool ok = true;
    for (struct span list = span_of_string(invocation->operands[0]); list.data;)
        ok &= patch_unset(&patch, selector_list_next(&list), invocation->report);
    struct paths paths = {invocation->operands + 1, invocation->operand_count - 1};
    enum exit_code code = ok ? batch_apply(invocation, paths, &patch) : EXIT_TROUBLE;
    patch_free(&patch);
    return code;
}

const struct command unset_command = {
    .name = "unset",
    .operands = "FIELD[,FIELD...] PATH...",
    .summary = "Remove name records",
    .description =
        "name.ID removes that name on every platform and in every language, name.ID@P,E,L "
        "removes one record, and name.*@P all the records of a platform. The fields of "
        "other tables cannot be removed.",
    .examples = "otmeta unset name.16,name.17 -i Font.ttf\n"
                "otmeta unset 'name.*@1' -d out fonts/",
    .groups = OPTIONS_WRITING,
    .run = run_unset,
};
