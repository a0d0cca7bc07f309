/* The fields of a table's records, as the schemas and the manual list them. */
#ifndef OTMETA_TOOLS_RECORD_ROWS_H
#define OTMETA_TOOLS_RECORD_ROWS_H

#include "tables/records.h"

enum {
    MOST_MERGED = 16
};

/* What the types of one array have between them, each field once. Both lists end with NULL. */
struct merged_rows {
    const struct field *fields[MOST_MERGED];
    const struct array *arrays[MOST_MERGED];
};

/* A computed field is there only where TTX writes it, and only `for_xml`. */
static inline struct merged_rows merge_rows(const struct record_type *types, size_t count,
                                            bool for_xml)
{
    struct merged_rows rows = {{NULL}, {NULL}};
    size_t array_count = 0;
    for (const struct record_type *type = types; type < types + count; type++) {
        for (size_t i = 0; i < type->field_count; i++) {
            const struct field *field = &type->fields[i], **place = rows.fields;
            while (*place && strcmp((*place)->name, field->name) != 0)
                place++;
            if (for_xml ? type->form != FORM_UNWRITTEN && (!field->computed || field->ttx_name)
                        : !field->computed)
                *place = field;
        }
        for (size_t i = 0; i < type->array_count; i++)
            rows.arrays[array_count++] = &type->arrays[i];
    }
    return rows;
}

#endif
