/* Fills in the commands and the options of man/otmeta.1. */
#include "cli/options.h"
#include "region.h"

enum {
    /* What mandoc takes for a tidy source line, less room for escapes. */
    LINE_WIDTH = 68
};

/* In prose a hyphen within a word stays one; in code each is the minus sign that a shell needs. */
static void append_escaped(struct buffer *out, struct span text, bool is_code)
{
    bool starts_line = out->size == 0 || out->data[out->size - 1] == '\n';
    if (starts_line && text_starts_with(text, "."))
        buffer_append_string(out, "\\&");
    for (size_t at = 0; at < text.size;) {
        int32_t character = utf8_next(text, &at);
        is_code = is_code || (character == '-' && (at == 1 || !ascii_is_letter(text.data[at - 2])));
        if (character == '\\')
            buffer_append_string(out, "\\e");
        else if (character == '\'')
            buffer_append_string(out, "\\(aq");
        else if (character == '-' && is_code)
            buffer_append_string(out, "\\-");
        else if (character >= 0x80)
            buffer_printf(out, "\\[u%04X]", (unsigned)character);
        else
            buffer_append_u8(out, (uint8_t)character);
    }
}

/* With a line for each sentence, as roff wants. */
static void append_prose(struct buffer *out, struct span text)
{
    size_t line_start = out->size;
    while (text.data) {
        struct span word = text_split(&text, ' ');
        if (out->size > line_start) {
            bool breaks =
                out->data[out->size - 1] == '.' || out->size - line_start + word.size > LINE_WIDTH;
            buffer_append_u8(out, breaks ? '\n' : ' ');
            line_start = breaks ? out->size : line_start;
        }
        append_escaped(out, word, false);
    }
}

static void append_sentence(struct buffer *out, const char *text)
{
    append_prose(out, span_of_string(text));
    buffer_append_string(out, ".\n");
}

static void append_option_name(struct buffer *out, const char *name)
{
    buffer_append_string(out, "\\fB\\-\\-");
    append_escaped(out, span_of_string(name), true);
    buffer_append_string(out, "\\fR");
}

static void append_option(struct buffer *out, const struct option_spec *option)
{
    buffer_append_string(out, ".TP\n");
    if (option->letter)
        buffer_printf(out, "\\fB\\-%c\\fR, ", option->letter);
    append_option_name(out, option->name);
    if (option->argument)
        buffer_printf(out, option->argument_is_optional ? "[=\\fI%s\\fR]" : " \\fI%s\\fR",
                      option->argument);
    buffer_append_u8(out, '\n');
    append_sentence(out, option->help);
    if (option->repeats)
        append_sentence(out, "May be repeated");
}

static void append_shared_names(struct buffer *out, const struct command *command)
{
    const char *separator = ".PP\nShared options:\n";
    const struct option_spec *option;
    for (size_t cursor = 0; (option = option_next(command, &cursor));) {
        if (!option_is_shared(option))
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
    append_sentence(out, command->summary);
    for (struct span rest = span_of_string(command->description); rest.data;) {
        struct span paragraph = text_split(&rest, '\n');
        if (paragraph.size) {
            buffer_append_string(out, ".PP\n");
            append_prose(out, paragraph);
            buffer_append_u8(out, '\n');
        }
    }
    for (const struct option_spec *option = command->options; option && option->name; option++)
        append_option(out, option);
    append_shared_names(out, command);

    buffer_append_string(out, ".IP \"\" 2\n.EX\n");
    for (struct span rest = text_trim(span_of_string(command->examples)); rest.data;) {
        append_escaped(out, text_split(&rest, '\n'), true);
        buffer_append_u8(out, '\n');
    }
    buffer_append_string(out, ".EE\n");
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
    for (const struct shared_option *option = shared_options; option->spec.name; option++)
        append_option(&text, &option->spec);

    bool ok = region_replace(argv[1], "man/otmeta.1", &text);
    buffer_free(&text);
    return ok ? 0 : 1;
}
