#include "cli/command.h"

const struct command *const all_commands[] = {
    &show_command,   &get_command, &dump_command,    &diff_command,   &check_command,
    &fields_command, &set_command, &unset_command,   &apply_command,  &edit_command,
    &stamp_command,  &fix_command, &metrics_command, &rename_command, NULL,
};

const struct command *command_named(const char *name)
{
    for (const struct command *const *command = all_commands; *command; command++)
        if (strcmp((*command)->name, name) == 0)
            return *command;
    return NULL;
}

unsigned command_formats(const struct command *command)
{
    return command->formats | (command->groups & OPTIONS_MODE ? FORMAT_TEXT | FORMAT_JSON : 0);
}

const char *format_name(enum format format)
{
    switch (format) {
    case FORMAT_XML:
        return "xml";
    case FORMAT_JSON:
        return "json";
    case FORMAT_CSV:
        return "csv";
    default:
        return "text";
    }
}

void formats_list(unsigned formats, const char *separator, struct buffer *out)
{
    const char *before = "";
    for (unsigned format = 1; format <= formats; format <<= 1) {
        if (formats & format) {
            buffer_printf(out, "%s%s", before, format_name((enum format)format));
            before = separator;
        }
    }
}
