/* fvar, STAT, gasp and meta in JSON: a record is an object, and a list an array of them. */
#ifndef OTMETA_FORMATS_JSON_RECORDS_H
#define OTMETA_FORMATS_JSON_RECORDS_H

#include "formats/json/json_text.h"
#include "formats/json/json_tree.h"
#include "formats/patch/document.h"

void json_records_read(struct document *document, const struct table *table,
                       const struct json_node *object, struct report *report);
/* With `names`, each value is an object that also gives its meaning, as in `show`. */
void json_put_records(struct json_writer *writer, const char *key, const struct record *record,
                      const struct name_table *names);

#endif
