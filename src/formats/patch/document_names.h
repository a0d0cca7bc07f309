/* Adds name records to a document. */
#ifndef OTMETA_FORMATS_PATCH_DOCUMENT_NAMES_H
#define OTMETA_FORMATS_PATCH_DOCUMENT_NAMES_H

#include "formats/patch/document.h"

/* A record as it was written. A span with no data was not given. */
struct name_draft {
    struct span parts[PART_COUNT];
    struct span occurrence, unicode, remove, hex, text;
};

/* The member of the draft that an attribute or key stands for, or NULL after an error. */
struct span *name_draft_member(struct name_draft *draft, struct span word, struct report *report);
bool document_add_name(struct document *document, const struct name_draft *draft,
                       struct report *report);
bool document_add_raw_names(struct document *document, struct span hex, struct report *report);
/* The change that sets the entry's record to its hex or else its text. It may borrow `scratch`. */
struct change name_entry_change(const struct name_entry *entry, bool use_hex,
                                struct buffer *scratch);

#endif
