/* A table of fonts and their fields, as `get --format csv` writes it, taken back as a patch. */
#ifndef OTMETA_FORMATS_CSV_PATCH_H
#define OTMETA_FORMATS_CSV_PATCH_H

#include "edits/patch.h"

struct csv_patch;

/* Reports every mistake that needs no font to show. `file` is for messages. */
bool csv_patch_parse(struct csv_patch **table, struct span bytes, const char *file,
                     const struct patch_options *options, struct report *report);
void csv_patch_free(struct csv_patch *table);

/* The fonts that the rows name, each once. */
char *const *csv_patch_paths(const struct csv_patch *table, size_t *count);
/* Adds to `patch` what the rows ask of the font at `path`. Threads may share the table. */
bool csv_patch_resolve(const struct csv_patch *table, const char *path, struct font *font,
                       struct patch *patch, struct report *report);

#endif
