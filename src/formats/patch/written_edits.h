/* Edits that a user wrote down: a dump or patch in XML or JSON, or else a table of fonts. */
#ifndef OTMETA_FORMATS_PATCH_WRITTEN_EDITS_H
#define OTMETA_FORMATS_PATCH_WRITTEN_EDITS_H

#include "formats/patch/patch_file.h"
#include "formats/patch/row_table.h"

/* One of the two is set. */
struct written_edits {
    struct patch_file *file;
    struct row_table *rows;
};

/* Tells the syntax by the content. A failure leaves nothing to free. */
bool written_edits_read(struct written_edits *edits, struct source *source,
                        const struct patch_file_options *options, struct report *report);
/* Adds to `patch` what they ask of the font at `path`. They must outlive the patch. */
bool written_edits_resolve(const struct written_edits *edits, const char *path, struct font *font,
                           struct patch *patch, struct report *report);
void written_edits_free(struct written_edits *edits);

#endif
