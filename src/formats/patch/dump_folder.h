/* A folder as `dump -d` writes it: `Sub/Font.ttf.ttx` or `.json` for each `Sub/Font.ttf`. */
#ifndef OTMETA_FORMATS_PATCH_DUMP_FOLDER_H
#define OTMETA_FORMATS_PATCH_DUMP_FOLDER_H

#include "base/arena.h"
#include "base/report.h"

struct dump_folder {
    struct dump_pair {
        const char *real_font_path, *dump_path;
    } * pairs; /* by font */
    size_t count;
};

/* Finds each dump's font below `fonts`. A dump without one is an error, as its edits would be lost.
 * No dump is read yet. */
bool dump_folder_open(struct dump_folder *folder, const char *dumps, const char *fonts,
                      struct arena *arena, struct report *report);
/* Leaves NULL in `*dump_path` for a font without a dump. */
bool dump_folder_find(const struct dump_folder *folder, const char *font_path,
                      const char **dump_path, struct report *report);

#endif
