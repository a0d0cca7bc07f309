/* Copies a font with fsType set to installable, and says what it was.
 * Build: cc set_embedding.c $(pkg-config --cflags --libs otmeta) */
#include <otmeta/otmeta.h>

#include <stdio.h>

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("usage: set_embedding FONT NEW-FONT\n", stderr);
        return 2;
    }
    otmeta_report *report = otmeta_report_new();
    otmeta_patch *patch = otmeta_patch_new();
    otmeta_font *font = NULL;
    char *old = NULL;
    int done = patch &&
               otmeta_patch_set(patch, "OS/2.fsType", "installable", report) == OTMETA_OK &&
               otmeta_font_open(&font, argv[1], report) == OTMETA_OK &&
               otmeta_font_get(font, 0, "OS/2.fsType", &old, NULL, report) == OTMETA_OK &&
               otmeta_font_apply(font, OTMETA_ALL_FACES, patch, report) == OTMETA_OK &&
               otmeta_font_save(font, argv[2], report) == OTMETA_OK;
    if (done)
        printf("fsType was %s and is now 0\n", old);

    char *messages = otmeta_report_text(report);
    fputs(messages ? messages : "out of memory\n", stderr);
    otmeta_free(messages);
    otmeta_free(old);
    otmeta_font_close(font);
    otmeta_patch_free(patch);
    otmeta_report_free(report);
    return done ? 0 : 2;
}
