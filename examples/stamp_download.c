/* Gives a font a version and a family name in memory, as a shop does for each download.
 * Build: cc stamp_download.c $(pkg-config --cflags --libs otmeta) */
#include <otmeta/otmeta.h>

#include <stdio.h>

/* Gives NULL after a failure. Free the bytes with otmeta_free. */
static void *make_download(const char *path, const char *revision, const char *family, size_t *size,
                           otmeta_report *report)
{
    otmeta_patch *patch = otmeta_patch_new();
    otmeta_font *font = NULL;
    void *bytes = NULL;
    if (patch && otmeta_patch_option(patch, "revision", revision, report) == OTMETA_OK &&
        otmeta_patch_option(patch, "rename", family, report) == OTMETA_OK &&
        otmeta_font_open(&font, path, report) == OTMETA_OK &&
        otmeta_font_apply(font, OTMETA_ALL_FACES, patch, report) == OTMETA_OK)
        otmeta_font_save_memory(font, &bytes, size, report);
    otmeta_font_close(font);
    otmeta_patch_free(patch);
    return bytes;
}

/* A shop would send the bytes to its customer here. */
static int deliver(const void *bytes, size_t size, const char *path)
{
    FILE *file = fopen(path, "wb");
    int written = file && fwrite(bytes, 1, size, file) == size;
    if ((file && fclose(file) != 0) || !written) {
        perror(path);
        return 0;
    }
    return 1;
}

int main(int argc, char **argv)
{
    if (argc != 5) {
        fputs("usage: stamp_download FONT OUT REVISION FAMILY\n", stderr);
        return 2;
    }
    otmeta_report *report = otmeta_report_new();
    size_t size = 0;
    void *bytes = make_download(argv[1], argv[3], argv[4], &size, report);
    int done = bytes && deliver(bytes, size, argv[2]);

    char *messages = otmeta_report_text(report);
    fputs(messages ? messages : "out of memory\n", stderr);
    otmeta_free(messages);
    otmeta_free(bytes);
    otmeta_report_free(report);
    return done ? 0 : 2;
}
