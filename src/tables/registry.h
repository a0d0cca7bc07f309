/* The tables that otmeta edits. Every command, format and generator takes its list from here. */
#ifndef OTMETA_TABLES_REGISTRY_H
#define OTMETA_TABLES_REGISTRY_H

#include "base/report.h"
#include "tables/fields.h"
#include "tables/records.h"

/* The tables whose fields lie at fixed offsets. NAME.c defines NAME_table and NAME_fields. */
#define FIXED_TABLES(TABLE) TABLE(head) TABLE(hhea) TABLE(os2) TABLE(post) TABLE(vhea)
/* The tables that are lists of records. NAME.c defines NAME_table. */
#define RECORD_TABLES(TABLE) TABLE(fvar) TABLE(stat) TABLE(gasp) TABLE(meta)
#define PLACE_OF_TABLE(name) PLACE_OF_##name,
enum {
    RECORD_TABLES(PLACE_OF_TABLE) RECORD_TABLE_COUNT
};

#define DECLARE_FIXED_TABLE(name)                                                                  \
    extern const struct table name##_table;                                                        \
    extern const struct field name##_fields[];
FIXED_TABLES(DECLARE_FIXED_TABLE)
#define DECLARE_RECORD_TABLE(name) extern const struct table name##_table;
RECORD_TABLES(DECLARE_RECORD_TABLE)
/* The name table, which has no rows. */
extern const struct table naming_table;

/* The fixed tables, those of records, and all that otmeta edits. Each list ends with NULL. */
extern const struct table *const described_tables[];
extern const struct table *const record_tables[];
extern const struct table *const edited_tables[];

/* Find a fixed table by its tag, or by any spelling of its name. NULL where there is none. */
const struct table *table_with_tag(uint32_t tag);
const struct table *table_named(struct span name);
/* The same among all the tables that otmeta edits. */
const struct table *edited_table_named(struct span name);
/* NULL where the tag is not that of a table of records. */
const struct table *record_table_with_tag(uint32_t tag);
/* Appends "name, head, bhed, … and vhea", for a message. */
void edited_tables_format(bool as_in_xml, struct buffer *out);

/* Not for the fields of records. */
const struct table *field_table(const struct field *field);
/* The field's full name for a message: `field_text(OS2_fsType).text` is "OS/2.fsType". */
struct field_text {
    char text[48];
};

struct field_text field_text(const struct field *field);

/* Some of the edited tables, each once, in the order in which they were added. */
struct table_list {
    const struct table *items[32];
    size_t count;
};

bool table_list_has(const struct table_list *list, const struct table *table);
void table_list_add(struct table_list *list, const struct table *table);
/* Adds the tables of a list such as "head,post". */
bool table_list_parse(struct table_list *list, struct span names, struct report *report);

#endif
