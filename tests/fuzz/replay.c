/* Runs a fuzz target once on every file beneath the folders given, without libFuzzer. */
#include "fuzz.h"

#include <ftw.h>
#include <sys/stat.h>

static size_t replayed;

static int replay_file(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)place;
    if (kind == FTW_D)
        return 0;
    printf("%s\n", path);
    fflush(stdout);
    REQUIRE(kind == FTW_F);

    /* No spare byte, so that AddressSanitizer sees a read past the end. */
    size_t size = (size_t)status->st_size;
    uint8_t *data = malloc(size ? size : 1);
    FILE *file = fopen(path, "rb");
    REQUIRE(data && file && fread(data, 1, size, file) == size);
    fclose(file);
    LLVMFuzzerTestOneInput(data, size);
    free(data);
    replayed++;
    return 0;
}

int main(int argc, char **argv)
{
    enum {
        OPEN_FOLDERS = 8
    };
    for (int i = 1; i < argc; i++) {
        if (nftw(argv[i], replay_file, OPEN_FOLDERS, 0) != 0) {
            perror(argv[i]);
            return EXIT_FAILURE;
        }
    }
    return replayed ? EXIT_SUCCESS : EXIT_FAILURE;
}
