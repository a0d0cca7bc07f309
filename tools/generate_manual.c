/* Fills in the commands and the options of man/otmeta.1. */
#include "cli/command.h"
#include "region.h"
#include "roff.h"

static void append_option_name(struct buffer *out, const char *name)
{
    buffer_append_string(out, "\\fB\\-\\-");
    roff_append_escaped(out, span_of_string(name), true);
    buffer_append_string(out, "\\fR");
}

static void append_option(struct buffer *out, const struct option *option)
{
    buffer_append_string(out, ".TP\n");
    if (option->letter)
        buffer_printf(out, "\\fB\\-%c\\fR, ", option->letter);
    append_option_name(out, option->name);
    if (option->argument)
        buffer_printf(out, option->argument_is_optional ? "[=\\fI%s\\fR]" : " \\fI%s\\fR",
                      option->argument);
    buffer_append_u8(out, '\n');
    roff_append_sentence(out, option->help);
    if (option->repeats)
        roff_append_sentence(out, "May be repeated");
}

static void append_shared_names(struct buffer *out, const struct command *command)
{
    const char *separator = ".PP\nShared options:\n";
    for (const struct option *option = NULL; (option = option_next(command->taker, option));) {
        if (!option->is_shared)
            continue;
        buffer_append_string(out, separator);
        separator = ",\n";
        if (option->letter)
            buffer_printf(out, "\\fB\\-%c\\fR", option->letter);
        else
            append_option_name(out, option->name);
        if (strcmp(option->name, "format") == 0) {
            buffer_append_u8(out, ' ');
            formats_list(command_formats(command), "|", out);
        }
    }
    buffer_append_string(out, ".\n");
}

static void append_command(struct buffer *out, const struct command *command)
{
    buffer_printf(out, ".SS otmeta %s %s\n", command->name, command->operands);
    roff_append_sentence(out, command->summary);
    for (struct span rest = span_of_string(command->description); rest.data;) {
        struct span paragraph = text_split(&rest, '\n');
        if (paragraph.size) {
            buffer_append_string(out, ".PP\n");
            roff_append_prose(out, paragraph);
            buffer_append_u8(out, '\n');
        }
    }
    for (const struct option *option = NULL; (option = option_next(command->taker, option));)
        if (!option->is_shared)
            append_option(out, option);
    append_shared_names(out, command);

    buffer_append_string(out, ".PP\n.RS 2\n.EX\n");
    for (struct span rest = text_trim(span_of_string(command->examples)); rest.data;) {
        roff_append_escaped(out, text_split(&rest, '\n'), true);
        buffer_append_u8(out, '\n');
    }
    buffer_append_string(out, ".EE\n.RE\n");
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: generate_manual ROOT\n", stderr);
        return 2;
    }
    struct buffer text = {0};
    buffer_append_string(&text, ".SH COMMANDS\n");
    for (const struct command *const *command = all_commands; *command; command++)
        append_command(&text, *command);
    buffer_append_string(&text, ".SH SHARED OPTIONS\n");
    for (const struct option *option = NULL; (option = option_next(FOR_EVERY_COMMAND, option));)
        if (option->is_shared)
            append_option(&text, option);

    bool ok = region_replace(argv[1], "man/otmeta.1", &text);
    buffer_free(&text);
    return ok ? 0 : 1;
}
