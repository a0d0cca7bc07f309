#include "tables/registry.h"

#include "base/text.h"

#include <stdio.h>

#define ADDRESS(name) &name##_table,

const struct table naming_table = {TAG_NAME, "name", "name"};
const struct table *const described_tables[] = {FIXED_TABLES(ADDRESS) NULL};
const struct table *const record_tables[] = {RECORD_TABLES(ADDRESS) NULL};
const struct table *const edited_tables[] = {&naming_table,
                                             FIXED_TABLES(ADDRESS) RECORD_TABLES(ADDRESS) NULL};
_Static_assert(sizeof edited_tables <= sizeof(struct table_list){0}.items, "a list holds them all");

const struct table *table_with_tag(uint32_t tag)
{
    for (const struct table *const *table = described_tables; *table; table++)
        if (tag && ((*table)->tag == tag || (*table)->other_tag == tag))
            return *table;
    return NULL;
}

const struct table *record_table_with_tag(uint32_t tag)
{
    const struct table *const *table = record_tables;
    while (*table && (*table)->tag != tag)
        table++;
    return *table;
}

static const struct table *find_named(const struct table *const *table, struct span name)
{
    for (; *table; table++)
        if (text_equals_any_case(name, (*table)->name) ||
            text_equals_loosely(name, (*table)->xml_name) ||
            ((*table)->other_tag && text_equals_any_case(name, tag_text((*table)->other_tag).text)))
            return *table;
    return NULL;
}

const struct table *table_named(struct span name)
{
    return find_named(described_tables, name);
}

const struct table *edited_table_named(struct span name)
{
    return find_named(edited_tables, name);
}

void edited_tables_format(bool as_in_xml, struct buffer *out)
{
    for (const struct table *const *table = edited_tables; *table; table++) {
        buffer_append_string(out, table == edited_tables ? "" : table[1] ? ", " : " and ");
        buffer_append_string(out, as_in_xml ? (*table)->xml_name : (*table)->name);
        if ((*table)->other_tag)
            buffer_printf(out, ", %s", tag_text((*table)->other_tag).text);
    }
}

const struct table *field_table(const struct field *field)
{
    const struct table *const *table = described_tables;
    while (table[1] &&
           (uintptr_t)field - (uintptr_t)(*table)->fields >= (*table)->field_count * sizeof *field)
        table++;
    return *table;
}

struct field_text field_text(const struct field *field)
{
    struct field_text name;
    snprintf(name.text, sizeof name.text, "%s.%s", field_table(field)->name, field->name);
    return name;
}

bool table_list_has(const struct table_list *list, const struct table *table)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] == table)
            return true;
    return false;
}

void table_list_add(struct table_list *list, const struct table *table)
{
    if (!table_list_has(list, table))
        list->items[list->count++] = table;
}

bool table_list_parse(struct table_list *list, struct span names, struct report *report)
{
    while (names.data) {
        struct span name = text_trim(text_split(&names, ','));
        const struct table *table = edited_table_named(name);
        if (!table) {
            struct buffer known = {0};
            edited_tables_format(false, &known);
            report_error(report, "unknown-table",
                         "'%.*s' is not a table that otmeta edits; those are %s", QUOTED(name),
                         buffer_string(&known));
            buffer_free(&known);
            return false;
        }
        table_list_add(list, table);
    }
    return true;
}
