#include "base/shell.h"
#include "base/text.h"
#include "cli/printing.h"

enum {
    COMMAND_COLUMN = 11,
    OPTION_COLUMN = 26
};

void help_overview(struct buffer *out)
{
    buffer_append_string(out, "Usage: otmeta COMMAND [OPTION]... [OPERAND]...\n\n"
                              "Read and edit the metadata of OpenType and TrueType fonts, "
                              "collections, WOFF\nand WOFF2, changing only what is asked.\n\n"
                              "Commands:\n");
    for (const struct command *const *command = all_commands; *command; command++) {
        buffer_printf(out, "  %s", (*command)->name);
        move_to_column(out, COMMAND_COLUMN);
        help_append_wrapped(out, span_of_string((*command)->summary));
    }
    buffer_append_string(out, "\nExamples:\n"
                              "  otmeta show Font.ttf\n"
                              "  otmeta set usWeightClass=semibold fsType=installable -i Font.ttf\n"
                              "  otmeta dump -t head -t OS/2 Font.ttf -o Font.ttx\n"
                              "  otmeta apply Font.ttx Font.ttf -o New.ttf\n\n"
                              "'otmeta help COMMAND' describes a command, and 'otmeta --version' "
                              "prints the\nversion. The manual is otmeta(1).\n");
}

static void append_option(const struct command *command, const struct option *option,
                          struct buffer *out)
{
    struct buffer help = {0};
    buffer_append_string(&help, option->help);
    if (strcmp(option->name, "format") == 0) {
        buffer_append_string(&help, ": ");
        formats_list(command_formats(command), ", ", &help);
    }
    buffer_append_string(out, option->letter ? "  " : "      ");
    if (option->letter)
        buffer_printf(out, "-%c, ", option->letter);
    buffer_printf(out, "--%s", option->name);
    if (option->argument)
        buffer_printf(out, option->argument_is_optional ? "[=%s]" : " %s", option->argument);
    move_to_column(out, OPTION_COLUMN);
    help_append_wrapped(out, buffer_span(&help));
    out->failed |= help.failed;
    buffer_free(&help);
}

static void append_options(const struct command *command, bool shared, const char *heading,
                           struct buffer *out)
{
    for (const struct option *option = NULL; (option = option_next(command->taker, option));) {
        if (option->is_shared != shared)
            continue;
        buffer_append_string(out, heading);
        heading = "";
        append_option(command, option, out);
    }
}

void help_for_command(const struct command *command, struct buffer *out)
{
    buffer_printf(out, "Usage: otmeta %s [OPTION]... %s\n\n%s.\n\n", command->name,
                  command->operands, command->summary);
    for (struct span rest = text_trim(span_of_string(command->description)); rest.data;)
        help_append_wrapped(out, text_split(&rest, '\n'));

    append_options(command, false, "\nOptions:\n", out);
    buffer_append_string(out, "\nExamples:\n");
    for (struct span rest = text_trim(span_of_string(command->examples)); rest.data;) {
        buffer_append_string(out, "  ");
        shell_append_example(out, text_split(&rest, '\n'));
        buffer_append_u8(out, '\n');
    }
    append_options(command, true, "\nOptions shared with other commands:\n", out);
}
