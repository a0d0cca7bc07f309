/* Writing a font's metadata, or a list of changes, as XML or JSON that `apply` takes back. */
#ifndef OTMETA_FORMATS_DUMP_H
#define OTMETA_FORMATS_DUMP_H

#include "formats/text_input.h"
#include "model/change.h"

/* Zeroed options dump every table of every face as XML. */
struct dump_options {
    enum syntax syntax; /* XML or JSON */
    /* The tables, in order; one that a face lacks is an error. With none, all that it has. */
    struct table_list chosen;
    struct table_list excluded;
    bool skip_missing; /* an absent table is a notice */
    /* One flag for each face; NULL for all. A single face of a collection is dumped as a font that
     * records its index. */
    const bool *faces;
};

/* Appends a whole document, with its last line end. */
bool dump_font(struct font *font, const struct dump_options *options, struct buffer *out,
               struct report *report);

/* Appends the smallest XML patch that asks for these changes: fields or their bits, names (text or
 * bytes), removals of names, and sound tables of records. Either none is for one face, or all are
 * and each face's stand together. */
bool dump_changes(const struct change_list *changes, struct buffer *out, struct report *report);

#endif
