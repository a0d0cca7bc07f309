#include "cli/batch/batch.h"

static enum exit_code run_unset(struct invocation *invocation)
{
    if (invocation->operand_count == 0)
        return usage_error(
            invocation,
            "nothing to remove; give one such as name.16 or table.FFTM, and then the fonts");
    bool ok = true;
    for (struct span list = span_of_string(invocation->operands[0]); list.data;)
        ok &=
            patch_unset(&invocation->request.patch, selector_list_next(&list), invocation->report);
    return ok ? edit_fonts(invocation, paths_after(invocation, 1), &values_job) : EXIT_TROUBLE;
}

const struct command unset_command = {
    .name = "unset",
    .operands = "FIELD[,FIELD...] PATH...",
    .summary = "Remove names, tables or the WOFF metadata",
    .description =
        "name.ID removes that name on every platform and in every language, name.ID@P,E,L "
        "removes one record, and name.*@P all the records of a platform. name.unused removes "
        "the names from ID 256 up that nothing uses.\n\n"
        "table.TAG removes a whole table. One that text needs, such as outlines, metrics, cmap, "
        "layout or variations, takes --allow structural-field. WOFF.metadata and the CFF's "
        "entries can be removed too, but no other field.",
    .examples = "otmeta unset name.16,name.17 -i Font.ttf\n"
                "otmeta unset 'name.*@1' -d out fonts/\n"
                "otmeta unset table.FFTM,WOFF.metadata -i web/",
    .taker = FOR_UNSET,
    .run = run_unset,
};
