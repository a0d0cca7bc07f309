/* A patch or dump in XML or JSON: parsed once, then resolved for each font. */
#ifndef OTMETA_FORMATS_PATCH_PATCH_FILE_H
#define OTMETA_FORMATS_PATCH_PATCH_FILE_H

#include "base/source.h"
#include "formats/patch/row_table.h"

struct patch_file;

struct patch_file_options {
    const char *name; /* for messages, or NULL; it is copied */
    /* The file's path. The parts of a split dump are read from beneath its folder, and are refused
     * where this is NULL. */
    const char *path;
    const char *encoding;   /* --encoding, or NULL; for written_edits_read */
    const int64_t *now;     /* what `now` means, as a font date; NULL refuses the word */
    value_expander *expand; /* for --expand, or NULL */
    bool replace_names;     /* remove the records that the file's name table lacks */
    bool is_fresh;          /* it was dumped in this run, so it cannot be stale */
};

/* Tells XML from JSON by content, and reports every mistake that needs no font to show. The source
 * is not needed afterwards. */
bool patch_file_parse(struct patch_file **file, struct source *source,
                      const struct patch_file_options *options, struct report *report);
/* Takes NULL. */
void patch_file_free(struct patch_file *file);

/* Whether the file holds a whole table and does not say whose. patch_file_resolve sees one font at
 * a time, so a caller that has several for such a file calls patch_file_refuse_several. */
bool patch_file_suits_one_font(const struct patch_file *file);
bool patch_file_refuse_several(const struct patch_file *file, struct report *report);

/* Whether it gives the field as `auto`. */
bool patch_file_derives(const struct patch_file *file, const struct field *field);

/* Adds to `patch` what the file asks of this font and the font does not hold already, minding
 * `patch->options`. The file must outlive the patch. Threads may share it. */
bool patch_file_resolve(const struct patch_file *file, struct font *font, struct patch *patch,
                        struct report *report);

#endif
