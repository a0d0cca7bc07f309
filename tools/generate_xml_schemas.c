/* Fills in the tables and fields of schemas/otmeta.rng and schemas/otmeta.xsd. */
#include "model/value.h"
#include "record_rows.h"
#include "region.h"
#include "schema_values.h"

#include <inttypes.h>

#define HEX "0[xX][0-9a-fA-F]+"
#define BINARY "0b[01_ ]+|[01]{8}( ?[01]{8})*"
#define DECIMAL "[+\\-]?[0-9]+(\\.[0-9]+)?([eE][+\\-]?[0-9]+)?"
#define LIST_OF_NAMES "[A-Za-z][^,]*(,[^,]+)+"
#define NAME_TEXT "[\\s\\S]*[^0-9\\s+\\-.,][\\s\\S]*"
#define TTX_DATE "[A-Z][a-z]{2} [A-Z][a-z]{2} +[0-9]{1,2} [0-9:]{8} [0-9]{4}"
#define ISO_DATE "[0-9]{4}-[0-9]{2}-[0-9]{2}([T ][0-9:.]+(Z|[+\\-][0-9:]+)?)?"

/* How RELAX NG, or XML Schema, spells each part of a definition. */
struct language {
    const char *file;
    const char *begin_value; /* then the value's name */
    const char *begin_choices;
    const char *range[3];   /* around the least and the greatest */
    const char *pattern[2]; /* these go around one text */
    const char *word[2];
    const char *begin_words, *end_words;
    const char *end_value;
    /* For tables of records. Each of these goes around a name, or stands alone. */
    const char *begin_records[2], *begin_element[2], *attribute[3], *text[2];
    const char *begin_children, *end_children, *end_element, *end_records;
    const char *value_element[3], *end_text;
    void (*put_table)(struct buffer *out, const struct table *table);
    void (*put_table_choice)(struct buffer *out);
};

static void put_between(struct buffer *out, const char *const around[2], const char *text)
{
    buffer_append_string(out, around[0]);
    for (; *text; text++) {
        if (*text == '&' || *text == '<')
            buffer_printf(out, "&#%d;", *text);
        else
            buffer_append_u8(out, (uint8_t)*text);
    }
    buffer_append_string(out, around[1]);
}

/* What the field takes besides a whole number in decimal and its names. */
static const char *value_pattern(const struct field *field)
{
    if (field->is_name_id)
        return HEX "|" NAME_TEXT;
    if (field->notation == NOTATION_DATE)
        return TTX_DATE "|" ISO_DATE "|@-?[0-9]+|now|" HEX;
    if (field->notation == NOTATION_TAG)
        return "([^\\\\]|\\\\x[0-9a-fA-F]{2}|\\\\[^x]){0,4}";
    if (field->notation == NOTATION_POINT_SIZE)
        return DECIMAL "(pt)?";
    if (field->type == WIRE_FIXED)
        return DECIMAL "|" HEX;
    return field->bits ? HEX "|" BINARY "|" LIST_OF_NAMES : HEX;
}

static void put_words(struct buffer *out, const struct language *language,
                      const struct field *field)
{
    if (!field->values && !field->bits && !field->derivable)
        return;
    buffer_append_string(out, language->begin_words);
    for (const struct named_value *value = field->values; value && value->name; value++) {
        put_between(out, language->word, value->name);
        if (value->alias)
            put_between(out, language->word, value->alias);
    }
    for (const struct named_bit *bit = field->bits; bit && bit->name; bit++)
        put_between(out, language->word, bit->name);
    if (field->bits)
        put_between(out, language->word, "none");
    if (field->derivable)
        put_between(out, language->word, "auto");
    buffer_append_string(out, language->end_words);
}

static void put_value(struct buffer *out, const struct language *language, const char *owner,
                      const struct field *field)
{
    buffer_printf(out, "%s%s.%s%s", language->begin_value, owner, field->name,
                  language->begin_choices);
    if (value_is_integer(field) && field->notation != NOTATION_POINT_SIZE)
        buffer_printf(out, "%s%" PRId64 "%s%" PRId64 "%s", language->range[0], least_allowed(field),
                      language->range[1], greatest_allowed(field), language->range[2]);
    put_between(out, language->pattern, value_pattern(field));
    put_words(out, language, field); /* which an editor offers */
    struct buffer words = {0};
    append_words_pattern(&words, field);
    if (words.size)
        put_between(out, language->pattern, buffer_string(&words));
    out->failed |= words.failed;
    buffer_free(&words);
    buffer_append_string(out, language->end_value);
}

static bool takes_hex(const struct field *field)
{
    return field->notation == NOTATION_DATE || field->notation == NOTATION_TAG;
}

static bool begins_group(const struct field *field)
{
    return field->group && !field[-1].group;
}

static bool ends_group(const struct field *field)
{
    return field->group && !field[1].group;
}

/* TTX's name first, then the others; any may be NULL. */
struct spellings {
    const char *names[3];
};

static struct spellings spellings_of(const struct field *field)
{
    return (struct spellings){
        {field_ttx_name(field), field->ttx_name ? field->name : NULL, field->alias}};
}

static void put_rng_field(struct buffer *out, const struct field *field)
{
    static const char *const name[] = {"<name>", "</name>"};
    static const char *const summary[] = {"        <a:documentation>", "</a:documentation>\n"};
    const char *table = field_table(field)->xml_name;
    struct spellings spellings = spellings_of(field);
    buffer_append_string(out, "      <optional><element>\n        <choice>");
    for (size_t i = 0; i < COUNT_OF(spellings.names); i++)
        if (spellings.names[i])
            put_between(out, name, spellings.names[i]);
    buffer_append_string(out, "</choice>\n");
    put_between(out, summary, field->summary);
    buffer_printf(out, "        <attribute name=\"value\"><ref name=\"%s.%s\"/></attribute>\n",
                  table, field->name);
    if (field->bits)
        buffer_printf(out,
                      "        <optional><attribute name=\"mask\"><ref name=\"%s.%s\"/>"
                      "</attribute></optional>\n",
                      table, field->name);
    if (takes_hex(field))
        buffer_append_string(out, "        <ref name=\"hex\"/>\n");
    buffer_append_string(out, "      </element></optional>\n");
}

static void put_rng_table(struct buffer *out, const struct table *table)
{
    buffer_printf(
        out, "  <define name=\"%s\">\n    <interleave>\n      <ref name=\"anyTable\"/>\n%s",
        table->xml_name, table == &post_table ? "      <ref name=\"glyphNames\"/>\n" : "");
    for (size_t i = 0; i < table->field_count; i++) {
        const struct field *field = &table->fields[i];
        if (begins_group(field))
            buffer_printf(out, "      <optional><element name=\"%s\"><interleave>\n", field->group);
        put_rng_field(out, field);
        if (ends_group(field))
            buffer_append_string(out, "      </interleave></element></optional>\n");
    }
    buffer_append_string(out, "    </interleave>\n  </define>\n");
}

static void put_xsd_field(struct buffer *out, const struct field *field, const char *name)
{
    static const char *const summary[] = {"        <xs:annotation><xs:documentation>",
                                          "</xs:documentation></xs:annotation>\n"};
    const char *table = field_table(field)->xml_name;
    buffer_printf(out, "      <xs:element name=\"%s\" minOccurs=\"0\">\n", name);
    put_between(out, summary, field->summary);
    buffer_printf(out,
                  "        <xs:complexType>\n"
                  "          <xs:attribute name=\"value\" type=\"%s.%s\" use=\"required\"/>\n",
                  table, field->name);
    if (field->bits)
        buffer_printf(out, "          <xs:attribute name=\"mask\" type=\"%s.%s\"/>\n", table,
                      field->name);
    if (takes_hex(field))
        buffer_append_string(out, "          <xs:attribute name=\"hex\" type=\"hex\"/>\n");
    buffer_append_string(out, "        </xs:complexType>\n      </xs:element>\n");
}

static void put_xsd_table(struct buffer *out, const struct table *table)
{
    buffer_printf(out,
                  "  <xs:complexType name=\"%s\">\n    <xs:all>\n"
                  "      <xs:element name=\"hexdata\" type=\"hex\" minOccurs=\"0\"/>\n",
                  table->xml_name);
    if (table == &post_table)
        buffer_append_string(
            out, "      <xs:element name=\"psNames\" type=\"glyphNames\" minOccurs=\"0\"/>\n"
                 "      <xs:element name=\"extraNames\" type=\"glyphNames\" minOccurs=\"0\"/>\n");
    for (size_t i = 0; i < table->field_count; i++) {
        const struct field *field = &table->fields[i];
        struct spellings spellings = spellings_of(field);
        if (begins_group(field))
            buffer_printf(
                out, "      <xs:element name=\"%s\" minOccurs=\"0\"><xs:complexType><xs:all>\n",
                field->group);
        for (size_t n = 0; n < COUNT_OF(spellings.names); n++)
            if (spellings.names[n])
                put_xsd_field(out, field, spellings.names[n]);
        if (ends_group(field))
            buffer_append_string(out, "      </xs:all></xs:complexType></xs:element>\n");
    }
    buffer_append_string(
        out, "    </xs:all>\n    <xs:attributeGroup ref=\"anyTable\"/>\n  </xs:complexType>\n");
}

/* Writes a line for each element that is a table: its name, then that of its definition. */
static void put_table_elements(struct buffer *out, const char *before, const char *between,
                               const char *after)
{
    for (const struct table *const *table = edited_tables; *table; table++) {
        struct tag_text other = tag_text((*table)->other_tag);
        const char *names[] = {(*table)->xml_name, (*table)->other_tag ? other.text : NULL};
        for (size_t i = 0; i < COUNT_OF(names) && names[i]; i++)
            buffer_printf(out, "%s%s%s%s%s", before, names[i], between, between[0] ? names[0] : "",
                          after);
    }
}

static void put_rng_table_choice(struct buffer *out)
{
    buffer_append_string(out, "  <define name=\"table\"><choice>\n");
    put_table_elements(out, "    <element name=\"", "\"><ref name=\"", "\"/></element>\n");
    buffer_append_string(out, "  </choice></define>\n");
}

static void put_xsd_table_choice(struct buffer *out)
{
    put_table_elements(out, "  <xs:element name=\"", "\" type=\"", "\"/>\n");
    buffer_append_string(out, "  <xs:group name=\"table\"><xs:choice>\n");
    put_table_elements(out, "    <xs:element ref=\"", "", "\"/>\n");
    buffer_append_string(out, "  </xs:choice></xs:group>\n");
}

/* `owner` begins the names of the definitions of a record's values: `fvar.instances`. */
struct record_schema {
    struct buffer *out, *values;
    const struct language *language;
    char owner[64];
};

static void put_typed(const struct record_schema *schema, const char *const around[3],
                      const char *name, const struct field *field)
{
    buffer_printf(schema->out, "%s%s%s%s.%s%s", around[0], name, around[1], schema->owner,
                  field->name, around[2]);
}

static void put_plain_attribute(const struct record_schema *schema, const char *name,
                                const char *type)
{
    const char *const *around = schema->language->attribute;
    buffer_printf(schema->out, "%s%s%s%s%s", around[0], name, around[1], type, around[2]);
}

static void put_array(const struct record_schema *outer, const struct array *array);

static void put_children(const struct record_schema *schema, const struct merged_rows *rows,
                         enum record_form form, size_t first)
{
    const struct language *language = schema->language;
    for (const struct field *const *field = rows->fields; *field; field++)
        put_value(schema->values, language, schema->owner, *field);
    for (size_t i = first; form != FORM_ATTRIBUTES && rows->fields[i]; i++) {
        const struct field *field = rows->fields[i];
        if (form == FORM_TEXT_ELEMENTS) {
            put_typed(schema, language->value_element, field_ttx_name(field), field);
            continue;
        }
        put_between(schema->out, language->begin_element, field_ttx_name(field));
        put_typed(schema, language->attribute, "value", field);
        buffer_append_string(schema->out, language->end_element);
    }
    for (const struct array *const *array = rows->arrays; *array; array++)
        put_array(schema, *array);
}

static void put_attributes(const struct record_schema *schema, const struct array *array,
                           const struct merged_rows *rows)
{
    size_t count = array->types->form == FORM_ATTRIBUTES ? MOST_MERGED : array->type_count > 1;
    for (size_t i = 0; i < count && rows->fields[i]; i++)
        put_typed(schema, schema->language->attribute, field_ttx_name(rows->fields[i]),
                  rows->fields[i]);
    if (array->is_indexed)
        put_plain_attribute(schema, "index", "number");
    put_plain_attribute(schema, "remove", "switch");
}

static void put_array(const struct record_schema *outer, const struct array *array)
{
    const struct language *language = outer->language;
    struct record_schema schema = *outer;
    struct merged_rows rows = merge_rows(array->types, array->type_count, true);
    struct buffer *out = schema.out;
    snprintf(schema.owner, sizeof schema.owner, "%.40s.%.20s", outer->owner, array->name);
    if (array->types->data_offset) {
        put_children(&schema, &rows, FORM_ATTRIBUTES, 0);
        for (const char *element = "text"; element;
             element = element == array->element ? NULL : array->element) {
            put_between(out, language->text, element);
            put_attributes(&schema, array, &rows);
            buffer_append_string(out, language->end_text);
        }
        return;
    }
    if (array->group) {
        put_between(out, language->begin_element, array->group);
        buffer_append_string(out, language->begin_children);
    }
    bool has_children = array->types->form != FORM_ATTRIBUTES || rows.arrays[0];
    put_between(out, language->begin_element, array->element);
    buffer_append_string(out, has_children ? language->begin_children : "");
    put_children(&schema, &rows, array->types->form, array->type_count > 1);
    buffer_append_string(out, has_children ? language->end_children : "");
    put_attributes(&schema, array, &rows);
    buffer_append_string(out, language->end_element);
    if (array->group)
        buffer_printf(out, "%s%s", language->end_children, language->end_element);
}

static void put_record_table(struct buffer *out, const struct language *language,
                             const struct table *table)
{
    struct buffer values = {0};
    struct record_schema schema = {out, &values, language};
    struct merged_rows rows = merge_rows(table->header, 1, true);
    snprintf(schema.owner, sizeof schema.owner, "%s", table->xml_name);
    put_between(out, language->begin_records, table->xml_name);
    buffer_append_string(out, language->begin_children);
    if (!table->header->arrays->types->data_offset) {
        put_between(out, language->text, "hexdata");
        buffer_append_string(out, language->end_text);
    }
    put_children(&schema, &rows, table->header->form, 0);
    buffer_printf(out, "%s%s%s", language->end_children, language->end_records,
                  buffer_string(&values));
    out->failed |= values.failed;
    buffer_free(&values);
}

static const struct language languages[] = {
    {.file = "schemas/otmeta.rng",
     .begin_value = "  <define name=\"",
     .begin_choices = "\"><choice>\n",
     .range = {"    <data type=\"integer\"><param name=\"minInclusive\">",
               "</param><param name=\"maxInclusive\">", "</param></data>\n"},
     .pattern = {"    <data type=\"string\"><param name=\"pattern\">", "</param></data>\n"},
     .word = {"    <value>", "</value>\n"},
     .begin_words = "",
     .end_words = "",
     .end_value = "  </choice></define>\n",
     .begin_records = {"  <define name=\"", "\">\n"},
     .begin_element = {"      <element name=\"", "\">\n"},
     .attribute = {"        <optional><attribute name=\"", "\"><ref name=\"",
                   "\"/></attribute></optional>\n"},
     .text = {"      <element name=\"", "\"><text/>\n"},
     .begin_children = "    <zeroOrMore><choice>\n",
     .end_children = "    </choice></zeroOrMore>\n",
     .end_element = "      </element>\n",
     .end_records = "    <ref name=\"tableAttributes\"/>\n  </define>\n",
     .value_element = {"      <element name=\"", "\"><ref name=\"", "\"/></element>\n"},
     .end_text = "        <optional><attribute name=\"xml:space\"/></optional>\n      </element>\n",
     .put_table = put_rng_table,
     .put_table_choice = put_rng_table_choice},
    {.file = "schemas/otmeta.xsd",
     .begin_value = "  <xs:simpleType name=\"",
     .begin_choices = "\"><xs:union>\n",
     .range = {"    <xs:simpleType><xs:restriction base=\"xs:integer\"><xs:minInclusive value=\"",
               "\"/><xs:maxInclusive value=\"", "\"/></xs:restriction></xs:simpleType>\n"},
     .pattern = {"    <xs:simpleType><xs:restriction base=\"xs:string\"><xs:pattern value=\"",
                 "\"/></xs:restriction></xs:simpleType>\n"},
     .word = {"      <xs:enumeration value=\"", "\"/>\n"},
     .begin_words = "    <xs:simpleType><xs:restriction base=\"xs:token\">\n",
     .end_words = "    </xs:restriction></xs:simpleType>\n",
     .end_value = "  </xs:union></xs:simpleType>\n",
     .begin_records = {"  <xs:complexType name=\"", "\">\n"},
     .begin_element = {"      <xs:element name=\"", "\"><xs:complexType>\n"},
     .attribute = {"        <xs:attribute name=\"", "\" type=\"", "\"/>\n"},
     .text = {"      <xs:element name=\"", "\"><xs:complexType mixed=\"true\">\n"},
     .begin_children = "    <xs:choice minOccurs=\"0\" maxOccurs=\"unbounded\">\n",
     .end_children = "    </xs:choice>\n",
     .end_element = "      </xs:complexType></xs:element>\n",
     .end_records = "    <xs:attributeGroup ref=\"anyTable\"/>\n  </xs:complexType>\n",
     .value_element = {"      <xs:element name=\"", "\" type=\"", "\"/>\n"},
     .end_text = "        <xs:anyAttribute namespace=\"http://www.w3.org/XML/1998/namespace\" "
                 "processContents=\"skip\"/>\n      </xs:complexType></xs:element>\n",
     .put_table = put_xsd_table,
     .put_table_choice = put_xsd_table_choice},
};

static bool generate(const char *root, const struct language *language)
{
    struct buffer out = {0};
    language->put_table_choice(&out);
    for (const struct table *const *table = described_tables; *table; table++) {
        language->put_table(&out, *table);
        for (size_t i = 0; i < (*table)->field_count; i++)
            put_value(&out, language, (*table)->xml_name, &(*table)->fields[i]);
    }
    for (const struct table *const *table = record_tables; *table; table++)
        put_record_table(&out, language, *table);
    bool ok = region_replace(root, language->file, &out);
    buffer_free(&out);
    return ok;
}

int main(int argc, char **argv)
{
    return argc == 2 && generate(argv[1], &languages[0]) && generate(argv[1], &languages[1]) ? 0
                                                                                             : 1;
}
