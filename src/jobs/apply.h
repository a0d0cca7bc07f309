/* Edits that a user wrote down: a dump or patch in XML or JSON, or a table of fonts. */
#ifndef OTMETA_JOBS_APPLY_H
#define OTMETA_JOBS_APPLY_H

#include "formats/patch_file.h"
#include "formats/row_table.h"

/* One of the two is set. */
struct written_edits {
    struct patch_file *file;
    struct row_table *rows;
};

/* Tells the syntax by the content. The caller frees `edits`, even on failure. */
bool apply_read(struct written_edits *edits, struct source *source,
                const struct patch_file_options *options, struct report *report);
/* Whether they are a whole dump that does not name its font, and so must be refused for several. */
bool apply_suits_one_font(const struct written_edits *edits, const struct patch_options *options);
/* Adds to `patch` what they ask of this font. Threads may share them. */
bool apply_resolve(const struct written_edits *edits, struct font *font, struct patch *patch,
                   struct report *report);
void apply_free(struct written_edits *edits);

#endif
