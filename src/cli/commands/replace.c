#include "cli/batch/batch.h"

#include "cli/batch/inputs.h"
#include "jobs/replace.h"

static bool build_patch(struct job *job, struct patch *patch, void *context)
{
    return replacement_resolve(context, job->font, patch, job->report);
}

static enum exit_code run_replace(struct invocation *invocation)
{
    char **operands = invocation->operands;
    /* With NEW forgotten, the first font's name must not be written into the others. */
    if (invocation->operand_count < 2 ||
        (has_font_extension(operands[1]) && !has_font_extension(operands[0])))
        return usage_error(invocation, "give the old text and the new one before the fonts");
    if (!option_given(invocation, "in"))
        return usage_error(invocation, "say where to replace, as in --in name.0,name.7");

    struct replacement replacement = {span_of_string(operands[0]), span_of_string(operands[1])};
    const char *fields;
    for (size_t i = 0; (fields = option_argument(invocation, "in", i)); i++)
        if (!selector_list_add(&replacement.fields, fields, &invocation->arena, invocation->report))
            return EXIT_TROUBLE;
    if (!replacement_check(&replacement, invocation->report))
        return EXIT_TROUBLE;
    return batch_edit(invocation, (struct paths){operands + 2, invocation->operand_count - 2},
                      &(struct editing_batch){.build = build_patch, .context = &replacement});
}

static const struct option_spec options[] = {
    {"in", .argument = "FIELD,...", .repeats = true,
     .help = "The fields to search; name.* is every name"},
    {NULL},
};

const struct command replace_command = {
    .name = "replace",
    .operands = "OLD NEW PATH...",
    .summary = "Replace a text within names",
    .description =
        "Puts NEW wherever OLD stands in the fields that --in lists, on every platform and in "
        "every language. Both are plain text, with no patterns, and letter case counts. A font "
        "that holds neither gets a warning.",
    .examples = "otmeta replace 2025 2026 --in name.0,name.7 -i fonts/\n"
                "otmeta replace http:// https:// --in 'name.*' -n fonts/",
    .groups = OPTIONS_WRITING,
    .options = options,
    .run = run_replace,
};
