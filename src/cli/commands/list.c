#include "cli/command.h"

const struct command *const all_commands[] = {
    &show_command,  &get_command,     &dump_command,   &diff_command,
    &check_command, &family_command,  &fields_command, &set_command,
    &unset_command, &apply_command,   &edit_command,   &stamp_command,
    &fix_command,   &metrics_command, &rename_command, &replace_command,
    NULL,
};

const struct command *command_named(const char *name)
{
    for (const struct command *const *command = all_commands; *command; command++)
        if (strcmp((*command)->name, name) == 0)
            return *command;
    return NULL;
}
