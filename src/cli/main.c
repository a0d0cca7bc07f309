#include "base/shell.h"
#include "cli/command.h"
#include "system/process.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    char **words = system_arguments(argv);
    if (!words) {
        perror("otmeta");
        return EXIT_TROUBLE;
    }
    size_t count = 0;
    while (argc > 0 && words[count + 1])
        shell_read_word(words[++count]);
    return (int)run_command_line(words + 1, count);
}
