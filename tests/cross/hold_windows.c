/* hold_windows FILE SHARING: keeps a file open until standard input ends. SHARING is the sum of
 * 1, 2 and 4, which let other programs read, write and delete it. */
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

int main(int argc, char **argv)
{
    if (argc != 3 || CreateFileA(argv[1], GENERIC_READ, strtoul(argv[2], NULL, 10), NULL,
                                 OPEN_EXISTING, 0, NULL) == INVALID_HANDLE_VALUE)
        return 2;
    puts("held");
    fflush(stdout);
    while (getchar() != EOF)
        continue;
    return 0;
}
