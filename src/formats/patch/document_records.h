/* Fills in a document's tables of records, for the XML and JSON readers alike. */
#ifndef OTMETA_FORMATS_PATCH_DOCUMENT_RECORDS_H
#define OTMETA_FORMATS_PATCH_DOCUMENT_RECORDS_H

#include "formats/patch/document.h"

/* Each takes the line from the report's place. Those that return a pointer give NULL on an error.
 */

/* The draft of the table in the present section. */
struct table_draft *document_draft(struct document *document, const struct table *table,
                                   struct report *report);
/* Adds a record to one of the owner's lists. `format` picks its type, where there are several. */
struct record *document_add_record(struct document *document, struct record *owner,
                                   const struct array *array, struct span format,
                                   struct report *report);
bool document_set_value(struct document *document, struct record *record, struct span name,
                        struct span text, struct report *report);
bool document_set_data(struct document *document, struct record *record, struct span text,
                       bool is_hex, struct report *report);
/* Reports a value that the record needs and was not given. */
bool document_end_record(const struct array *array, const struct record *record,
                         struct report *report);

static inline struct record_list *record_list_of(struct record *owner, const struct array *array)
{
    return &owner->lists[array - owner->type->arrays];
}

#endif
