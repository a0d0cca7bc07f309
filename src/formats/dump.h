/* Writing a font's metadata, or a list of changes, as XML or JSON that `apply` takes back. */
#ifndef OTMETA_FORMATS_DUMP_H
#define OTMETA_FORMATS_DUMP_H

#include "formats/text_input.h"
#include "model/change.h"

/* A zeroed one dumps every table of every face as XML. */
struct dump_options {
    enum syntax syntax; /* XML or JSON */
    /* The tables, in order; one that a face lacks is an error. With none, all that it has. */
    const uint32_t *tags;
    size_t tag_count;
    unsigned excluded; /* a union of dump_table_flag */
    bool skip_missing; /* an absent table is a notice */
    /* One flag for each face; NULL for all. A single face of a collection is dumped as a font that
     * records its index. */
    const bool *faces;
};

/* The tag of a table that can be dumped, from any spelling of its name. */
bool dump_table_named(struct span name, uint32_t *tag, struct report *report);
unsigned dump_table_flag(uint32_t tag);

/* Appends a whole document, with its last line end. */
bool dump_font(struct font *font, const struct dump_options *options, struct buffer *out,
               struct report *report);

/* Appends the smallest XML patch that asks for these changes: fields or their bits, names (text or
 * bytes) and removals of names. Either none is for one face, or all are and each face's stand
 * together. */
bool dump_changes(const struct change_list *changes, struct buffer *out, struct report *report);

#endif
