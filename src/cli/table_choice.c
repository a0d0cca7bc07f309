#include "cli/table_choice.h"

#include "base/text.h"

const struct option_spec table_choice_options[] = {
    {.name = "table",
     .letter = 't',
     .argument = "TAG",
     .repeats = true,
     .help = "Only this table: head, hhea, vhea, OS/2, post or name"},
    {.name = "exclude",
     .letter = 'x',
     .argument = "TAG",
     .repeats = true,
     .help = "Leave this table out"},
    {0},
};

static bool read_tags(struct invocation *invocation, const char *option, uint32_t **tags,
                      size_t *count)
{
    const char *list;
    for (size_t i = 0; (list = option_argument(invocation, option, i)); i++) {
        for (struct span rest = span_of_string(list); rest.data;) {
            *tags = arena_grow(&invocation->arena, *tags, *count, sizeof **tags);
            if (!*tags)
                return report_no_memory(invocation->report);
            if (!dump_table_named(text_trim(text_split(&rest, ',')), &(*tags)[(*count)++],
                                  invocation->report))
                return false;
        }
    }
    return true;
}

bool table_choice_read(struct invocation *invocation, struct dump_options *options)
{
    uint32_t *chosen = NULL;
    uint32_t *excluded = NULL;
    size_t excluded_count = 0;
    if (!read_tags(invocation, "table", &chosen, &options->tag_count) ||
        !read_tags(invocation, "exclude", &excluded, &excluded_count))
        return false;
    options->tags = chosen;
    options->skip_missing = invocation->patch_options.skip_missing;
    for (size_t i = 0; i < excluded_count; i++)
        options->excluded |= dump_table_flag(excluded[i]);
    return true;
}
