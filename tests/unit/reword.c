/* Prints each line of standard input in the library's words, for tests/cli/test_messages.py. */
#include "api/wording.h"

#include <stdio.h>

int main(void)
{
    for (char line[4096]; fgets(line, sizeof line, stdin);) {
        struct buffer text = {0};
        line[strcspn(line, "\n")] = 0;
        reword_message(line, &text);
        puts(buffer_string(&text));
        buffer_free(&text);
    }
    return 0;
}
