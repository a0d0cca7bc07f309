#include "cli/table_choice.h"

const struct option_spec table_choice_options[] = {
    {.name = "table",
     .letter = 't',
     .argument = "TAG",
     .repeats = true,
     .help = "Only these tables, such as head,post"},
    {.name = "exclude",
     .letter = 'x',
     .argument = "TAG",
     .repeats = true,
     .help = "Leave these tables out"},
    {0},
};

static bool table_option_read(struct invocation *invocation, const char *option,
                              struct table_list *tables)
{
    const char *names;
    for (size_t i = 0; (names = option_argument(invocation, option, i)); i++)
        if (!table_list_parse(tables, span_of_string(names), invocation->report))
            return false;
    return true;
}

bool table_choice_read(struct invocation *invocation, struct dump_options *options)
{
    options->skip_missing = invocation->patch_options.skip_missing;
    return table_option_read(invocation, "table", &options->chosen) &&
           table_option_read(invocation, "exclude", &options->excluded);
}
