#include "cli/options.h"

#include "base/shell.h"
#include "base/text.h"
#include "cli/options.h"

enum {
    LINE_WIDTH = 79,
    COMMAND_COLUMN = 11,
    OPTION_COLUMN = 26
};

static size_t current_column(const struct buffer *out)
{
    size_t column = 0;
    while (column < out->size && out->data[out->size - 1 - column] != '\n')
        column++;
    return column;
}

static void move_to_column(struct buffer *out, size_t column)
{
    if (current_column(out) + 2 > column)
        buffer_append_u8(out, '\n');
    if (!out->failed)
        buffer_append_repeated(out, ' ', column - current_column(out));
}

void help_append_wrapped(struct buffer *out, struct span text)
{
    size_t indent = current_column(out);
    while (text.data) {
        struct span word = text_split(&text, ' ');
        size_t column = current_column(out);
        if (column > indent && column + 1 + word.size > LINE_WIDTH)
            move_to_column(out, indent);
        else if (column > indent)
            buffer_append_u8(out, ' ');
        buffer_append_span(out, word);
    }
    buffer_append_u8(out, '\n');
}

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

static void append_option(const struct command *command, const struct option_spec *option,
                          struct buffer *out)
{
    struct buffer help = {0};
    buffer_append_string(&help, option->help);
    if (strcmp(option->name, "format") == 0) {
        buffer_append_string(&help, ": ");
        formats_list(command_formats(command), ", ", &help);
    }
    buffer_append_string(out, option->letter ? "  " : "      ");
    option_format(option, out);
    move_to_column(out, OPTION_COLUMN);
    help_append_wrapped(out, buffer_span(&help));
    out->failed |= help.failed;
    buffer_free(&help);
}

static void append_options(const struct command *command, bool shared, const char *heading,
                           struct buffer *out)
{
    const struct option_spec *option;
    for (size_t cursor = 0; (option = option_next(command, &cursor));) {
        if (option_is_shared(option) != shared)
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
