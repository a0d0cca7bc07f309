/* Fills in the tables and fields of schemas/otmeta.schema.json. */
#include "formats/json/json_value.h"
#include "model/cff_fields.h"
#include "model/value.h"
#include "record_rows.h"
#include "region.h"
#include "schema_values.h"

#include <inttypes.h>

static void put_string(struct buffer *out, const char *string)
{
    json_put_string(&(struct json_writer){.out = out}, NULL, string);
}

static void put_word(struct buffer *out, const char *word)
{
    if (word) {
        buffer_append_string(out, ", ");
        put_string(out, word);
    }
}

static const char *string_pattern(const struct field *field)
{
    if (field->is_name_id)
        return "\\S";
    if (field->notation == NOTATION_DATE)
        return "^(now$|@|0x|.*[0-9]{4})";
    if (field->notation == NOTATION_TAG)
        return "^([ -\\[\\]-~]|\\\\x[0-9a-fA-F]{2}|\\\\[^x]){0,4}$";
    return field->bits ? "^[0-9]|," : "^[+-]?[0-9]";
}

static void put_field(struct buffer *out, const char *owner, const struct field *field)
{
    buffer_printf(out, "    \"%s.%s\": {\n      \"description\": ", owner, field->name);
    put_string(out, field->summary);
    buffer_append_string(out, ",\n      \"anyOf\": [\n");
    if (value_is_integer(field))
        buffer_printf(out,
                      "        {\"type\": \"integer\", \"minimum\": %" PRId64
                      ", \"maximum\": %" PRId64 "},\n",
                      least_allowed(field), greatest_allowed(field));
    else if (field->type == WIRE_FIXED)
        buffer_append_string(
            out,
            "        {\"type\": \"number\", \"minimum\": -32768, \"exclusiveMaximum\": 32768},\n");
    buffer_append_string(out, "        {\"type\": \"string\", \"pattern\": ");
    struct buffer words = {0}, pattern = {0};
    append_words_pattern(&words, field);
    buffer_append_string(&pattern, string_pattern(field));
    if (words.size)
        buffer_printf(&pattern, "|^(%s)$", buffer_string(&words));
    put_string(out, buffer_string(&pattern));
    out->failed |= words.failed || pattern.failed;
    buffer_free(&words);
    buffer_free(&pattern);
    buffer_append_string(out, "},\n        {\"enum\": [null");
    for (const struct named_value *value = field->values; value && value->name; value++) {
        put_word(out, value->name);
        put_word(out, value->alias);
    }
    for (const struct named_bit *bit = field->bits; bit && bit->name; bit++)
        put_word(out, bit->name);
    put_word(out, field->bits ? "none" : NULL);
    put_word(out, field->derivable ? "auto" : NULL);
    buffer_append_string(out, field->is_switch ? ", true, false" : "");
    buffer_append_string(out, "]}\n      ]\n    },\n");
}

static void put_reference(struct buffer *out, const char *key, const char *definition)
{
    buffer_printf(out, "        \"%s\": {\"$ref\": \"#/definitions/%s\"},\n", key, definition);
}

static void put_member(struct buffer *out, const char *table, const struct field *field)
{
    buffer_printf(out, "        \"%s%s%s\": {\"$ref\": \"#/definitions/%s.%s\"},\n", table,
                  *table ? "." : "", field->name, field_table(field)->xml_name, field->name);
}

/* JSON has no comma after the last member. */
static void end_members(struct buffer *out)
{
    buffer_truncate(out, out->size - strlen(",\n"));
    buffer_append_string(out, "\n      },\n");
}

/* Matches the names of the fields that have bits, with the dot that comes before a bit's name. */
static void put_bit_pattern(struct buffer *out, const char *before)
{
    const char *separator = "(";
    buffer_printf(out, "      \"patternProperties\": {\n        \"^%s", before);
    for (const struct table *const *table = described_tables; *table; table++) {
        for (size_t i = 0; i < (*table)->field_count; i++) {
            if ((*table)->fields[i].bits) {
                buffer_printf(out, "%s%s", separator, (*table)->fields[i].name);
                separator = "|";
            }
        }
    }
    buffer_append_string(out, ")\\\\.\": {\"$ref\": \"#/definitions/scalar\"}\n      },\n");
}

static void put_table(struct buffer *out, const struct table *table)
{
    buffer_printf(out, "    \"%s\": {\n      \"type\": \"object\",\n      \"properties\": {\n",
                  table->xml_name);
    for (size_t i = 0; i < table->field_count; i++)
        put_member(out, "", &table->fields[i]);
    end_members(out);
    put_bit_pattern(out, "");
    buffer_append_string(out, "      \"additionalProperties\": false\n    },\n");
    for (size_t i = 0; i < table->field_count; i++)
        put_field(out, table->xml_name, &table->fields[i]);
}

/* Defines a record under the name `owner`, such as `fvar.instances`, and then what it holds. */
static void put_record(struct buffer *out, const char *owner, const struct record_type *types,
                       size_t type_count)
{
    struct merged_rows rows = merge_rows(types, type_count, false);
    buffer_printf(out, "    \"%s\": {\n      \"type\": \"object\",\n      \"properties\": {\n",
                  owner);
    for (const struct field *const *field = rows.fields; *field; field++)
        buffer_printf(out, "        \"%s\": {\"$ref\": \"#/definitions/%s.%s\"},\n", (*field)->name,
                      owner, (*field)->name);
    for (const struct array *const *array = rows.arrays; *array; array++)
        buffer_printf(out,
                      "        \"%s\": {\"type\": [\"array\", \"null\"], \"items\": {\"$ref\": "
                      "\"#/definitions/%s.%s\"}},\n",
                      (*array)->name, owner, (*array)->name);
    if (types->data_offset) {
        put_reference(out, "text", "text");
        put_reference(out, "hex", "text");
    }
    end_members(out);
    buffer_append_string(out, "      \"additionalProperties\": false\n    },\n");
    for (const struct field *const *field = rows.fields; *field; field++)
        put_field(out, owner, *field);
    for (const struct array *const *array = rows.arrays; *array; array++) {
        char inner[64];
        snprintf(inner, sizeof inner, "%.40s.%.20s", owner, (*array)->name);
        put_record(out, inner, (*array)->types, (*array)->type_count);
    }
}

/* A schema cannot add members to a closed object, so those that no row gives are listed here. */
static void put_face_members(struct buffer *out)
{
    static const char *const others[][2] = {
        {"$schema", "text"},     {"otmetaFormat", "format"}, {"source", "text"},
        {"path", "text"},        {"face", "index"},          {"faces", "faces"},
        {"name", "names"},       {"style", "style"},         {"panose", "text"},
        {"OS/2.panose", "text"}, {"bhed", "head"},           {"WOFF.metadata", "text"},
    };
    buffer_append_string(out,
                         "    \"face\": {\n      \"type\": \"object\",\n      \"properties\": {\n");
    for (size_t i = 0; i < COUNT_OF(others); i++)
        put_reference(out, others[i][0], others[i][1]);
    for (const struct table *const *table = described_tables; *table; table++) {
        put_reference(out, (*table)->name, (*table)->xml_name);
        for (size_t i = 0; i < (*table)->field_count; i++) {
            const struct field *field = &(*table)->fields[i];
            put_member(out, (*table)->name, field);
            if (!field->qualified)
                put_member(out, "", field);
        }
    }

    for (const struct table *const *table = record_tables; *table; table++)
        put_reference(out, (*table)->name, (*table)->name);
    for (size_t i = 0; i < CFF_FIELD_COUNT; i++)
        buffer_printf(out, "        \"CFF.%s\": {\"$ref\": \"#/definitions/scalar\"},\n",
                      cff_fields[i].name);
    end_members(out);
    put_bit_pattern(out, "(name|axis|instance|meta)\\\\.|^(head\\\\.|OS/2\\\\.)?");
    buffer_append_string(out, "      \"additionalProperties\": false\n    },\n");
}

int main(int argc, char **argv)
{
    struct buffer out = {0};
    put_face_members(&out);
    for (const struct table *const *table = described_tables; *table; table++)
        put_table(&out, *table);
    for (const struct table *const *table = record_tables; *table; table++)
        put_record(&out, (*table)->name, (*table)->header, 1);
    bool ok = argc == 2 && region_replace(argv[1], "schemas/otmeta.schema.json", &out);
    buffer_free(&out);
    return ok ? 0 : 1;
}
