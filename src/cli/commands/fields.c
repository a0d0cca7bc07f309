#include "cli/printing.h"

#include "base/text.h"
#include "formats/json/json_value.h"
#include "formats/reports/columns.h"
#include "tables/classes.h"
#include "tables/unicode_ranges.h"

#include <inttypes.h>

static const char *const type_names[] = {
    [WIRE_U8] = "uint8",   [WIRE_U16] = "uint16",  [WIRE_I16] = "int16",
    [WIRE_U32] = "uint32", [WIRE_FIXED] = "Fixed", [WIRE_I64] = "date",
};

enum {
    SECTION_FIELDS = 1 << 0,
    SECTION_NAME_IDS = 1 << 1,
    SECTION_CFF_FIELDS = 1 << 2,
    SECTION_LABELS = 1 << 3,
    EVERY_SECTION = (1 << 4) - 1
};

/* What to list. */
struct topic {
    unsigned sections;
    /* Either may narrow SECTION_FIELDS. */
    const struct table *table;
    const struct field *field;
};

static const char *type_name(const struct field *field)
{
    return field->notation == NOTATION_TAG ? "tag" : type_names[field->type];
}

static bool covers(const struct topic *topic, const struct field *field)
{
    return topic->sections & SECTION_FIELDS && (!topic->field || topic->field == field) &&
           (!topic->table || topic->table == field_table(field));
}

static const char *cff_type_name(const struct cff_field *field)
{
    return cff_field_is_number(field) ? "number" : "text";
}

static void put_heading(const struct invocation *invocation, const char *name, struct buffer *out)
{
    buffer_append_string(out, out->size ? "\n" : "");
    switch_colour(invocation->colour, COLOUR_TABLE, out);
    buffer_append_string(out, name);
    switch_colour(invocation->colour, COLOUR_NONE, out);
    buffer_append_u8(out, '\n');
}

static void list_as_text(const struct invocation *invocation, const struct topic *topic,
                         struct buffer *out)
{
    for (const struct table *const *table = described_tables; *table; table++) {
        if (!covers(topic, (*table)->fields))
            continue;
        put_heading(invocation, (*table)->name, out);
        for (size_t i = 0; i < (*table)->field_count; i++) {
            const struct field *field = &(*table)->fields[i];
            buffer_printf(out, "  %-23s  %-6s  %s\n", field->name, type_name(field),
                          field->summary);
        }
    }
    if (topic->sections & SECTION_NAME_IDS) {
        put_heading(invocation, "name", out);
        for (unsigned id = 0; id <= NAME_ID_VARIATIONS_PREFIX; id++)
            if (name_id_word(id))
                buffer_printf(out, "  name.%-2u  name.%s\n", id, name_id_word(id));
        buffer_append_string(
            out,
            "  family     Read only: Typographic Family (name ID 16), or else Family (name ID 1)\n"
            "  subfamily  Read only: likewise name ID 17, or else 2\n"
            "  A translation is name.ID@TAG, such as name.9@ja or name.9@de-CH.\n"
            "  One record is name.ID@PLATFORM,ENCODING,LANGUAGE, such as name.5@3,1,0x409.\n");
    }
    if (topic->sections & SECTION_CFF_FIELDS) {
        put_heading(invocation, "CFF", out);
        for (size_t i = 0; i < CFF_FIELD_COUNT; i++)
            buffer_printf(out, "  CFF.%-19s  %-6s  %s\n", cff_fields[i].name,
                          cff_type_name(&cff_fields[i]), cff_fields[i].summary);
    }
    if (topic->sections & SECTION_LABELS) {
        put_heading(invocation, "fvar, STAT and meta", out);
        for (const struct label_form *form = label_forms; form->field; form++)
            buffer_printf(out, "  %-23s  %-6s  %s\n", form->field, "text", form->summary);
        buffer_append_string(
            out, "  STAT=auto builds STAT. All else in these tables, and gasp, is changed with "
                 "'otmeta edit' or 'otmeta apply'.\n");
    }
    if (topic->sections == EVERY_SECTION) {
        put_heading(invocation, "Several at once", out);
        buffer_append_string(out, "  panose        All ten digits\n"
                                  "  fsType.level  The embedding level, without the other bits\n"
                                  "  style         regular, bold, italic or bold-italic, in "
                                  "fsSelection, macStyle and Subfamily\n");
        put_heading(invocation, "The file", out);
        buffer_append_string(
            out, "  WOFF.metadata  The XML block of a WOFF or WOFF2 font\n"
                 "  table.TAG      A whole table: unset removes it, and get prints its length\n");
    }
}

static void list_values(const struct named_value *value, struct buffer *out)
{
    for (; value->name; value++)
        buffer_printf(out, "  %6" PRId64 "  %s%s%s\n", value->value, value->name,
                      value->alias ? ", " : "", value->alias ? value->alias : "");
}

static void explain_names(const struct field *field, struct buffer *out)
{
    if (panose_is_later_digit(field)) {
        for (int type = PANOSE_LATIN_TEXT; type <= PANOSE_LATIN_SYMBOL; type++) {
            buffer_printf(out, "\n  Values where bFamilyType is %s\n",
                          field_value_name(OS2_bFamilyType, type));
            list_values(panose_words(field, type), out);
        }
    } else if (field->values) {
        buffer_append_string(out, "\n  Values\n");
        list_values(field->values, out);
    }
    buffer_append_string(out, field->bits ? "\n  Bits\n" : "");
    for (const struct named_bit *bit = field->bits; bit && bit->name; bit++) {
        bool was_other = bit_name_in_version(field, bit, 0) != bit->name;
        buffer_printf(out, "  %6u  %s%s%s", bit->bit, bit->name,
                      was_other    ? " from version 4; at first "
                      : bit->alias ? ", "
                                   : "",
                      bit->alias ? bit->alias : "");
        if (bit->since)
            buffer_printf(out, " (from version %u)", bit->since);
        buffer_append_u8(out, '\n');
    }
}

static void explain_bits(const struct field *field, struct buffer *out)
{
    const struct named_bit *last = field->bits;
    while (last[1].name)
        last++;
    buffer_printf(out,
                  "\n  To change one bit and keep the rest:  %s.%s=on\n"
                  "  To give all the bits, list them:      %s=%s,%s\n",
                  field->name, last->name, field->name, field->bits->name, last->name);
    if (field == OS2_fsType)
        buffer_append_string(out,
                             "  To change the embedding level alone:  fsType.level=editable\n");
}

static void explain(const struct field *field, struct buffer *out)
{
    buffer_printf(out, "%s.%s\n  %s.\n  %s at offset %u", field_table(field)->name, field->name,
                  field->summary, type_name(field), field->offset);
    if (field->since)
        buffer_printf(out, ", from version %u", field->since);
    if (field->valid.min || field->valid.max)
        buffer_printf(out, "; valid from %" PRId64 " to %" PRId64, field->valid.min,
                      field->valid.max);
    buffer_append_string(out, ".\n");
    if (field->ttx_name)
        buffer_printf(out, "  In XML it is %s.\n", field->ttx_name);
    if (field->alias)
        buffer_printf(out, "  It is also spelt %s.\n", field->alias);
    if (field->derivable)
        buffer_append_string(out, "  The value auto derives it from the font.\n");
    if (field->structural)
        buffer_append_string(
            out, "  Other data is read by it, so a change needs --allow structural-field.\n");
    if (field->computed)
        buffer_append_string(out, "  It is computed in every write, and cannot be set.\n");
    explain_names(field, out);
    if (field->bits)
        explain_bits(field, out);
}

static void put_names_json(struct json_writer *json, const struct field *field)
{
    json_open_object(json, "values");
    for (const struct named_value *value = field->values; value && value->name; value++)
        json_put_integer(json, value->name, value->value);
    json_close_object(json);
    json_open_object(json, "bits");
    for (const struct named_bit *bit = field->bits; bit && bit->name; bit++)
        json_put_integer(json, bit->name, bit->bit);
    json_close_object(json);
}

static void put_field_json(struct json_writer *json, const struct field *field)
{
    json_open_object(json, NULL);
    json_put_string(json, "field", field_text(field).text);
    json_put_string(json, "type", type_name(field));
    json_put_string(json, "summary", field->summary);
    json_put_integer(json, "offset", field->offset);
    json_put_integer(json, "since", field->since);
    if (value_is_integer(field)) {
        bool limited = field->valid.min || field->valid.max;
        json_put_integer(json, "min", limited ? field->valid.min : field_min(field));
        json_put_integer(json, "max", limited ? field->valid.max : field_max(field));
    }
    json_put_boolean(json, "auto", field->derivable);
    json_put_boolean(json, "structural", field->structural);
    put_names_json(json, field);
    json_close_object(json);
}

/* For a FIELD that is no row of a table. Frees its name. */
static void put_rowless_json(struct json_writer *json, struct buffer *name, const char *type,
                             const char *summary)
{
    json_open_object(json, NULL);
    json_put_and_free(json, "field", name);
    json_put_string(json, "type", type);
    json_put_string(json, "summary", summary);
    json_close_object(json);
}

static void list_as_json(const struct topic *topic, struct buffer *out)
{
    struct json_writer json = {.out = out};
    json_open_array(&json, NULL);
    for (const struct table *const *table = described_tables; *table; table++)
        for (size_t i = 0; i < (*table)->field_count; i++)
            if (covers(topic, &(*table)->fields[i]))
                put_field_json(&json, &(*table)->fields[i]);
    struct buffer name = {0};
    for (unsigned id = 0; id <= NAME_ID_VARIATIONS_PREFIX; id++) {
        if (topic->sections & SECTION_NAME_IDS && name_id_word(id)) {
            name_pattern_format(name_pattern_of_id(id), &name);
            put_rowless_json(&json, &name, "text", name_id_word(id));
        }
    }
    for (size_t i = 0; topic->sections & SECTION_CFF_FIELDS && i < CFF_FIELD_COUNT; i++) {
        buffer_printf(&name, "CFF.%s", cff_fields[i].name);
        put_rowless_json(&json, &name, cff_type_name(&cff_fields[i]), cff_fields[i].summary);
    }
    for (const struct label_form *form = label_forms;
         topic->sections & SECTION_LABELS && form->field; form++) {
        buffer_append_string(&name, form->field);
        put_rowless_json(&json, &name, "text", form->summary);
    }
    json_close_array(&json);
    buffer_append_u8(out, '\n');
}

static bool names_labels(struct span name)
{
    for (const struct label_form *form = label_forms; form->field; form++)
        if (text_equals_any_case(name, form->field))
            return true;
    return label_has_prefix(name);
}

static struct topic topic_of(const struct selector *selector)
{
    switch (selector->kind) {
    case SELECT_NAME:
    case SELECT_PREFERRED_NAME:
        return (struct topic){SECTION_NAME_IDS};
    case SELECT_CFF:
        return (struct topic){SECTION_CFF_FIELDS};
    case SELECT_LABEL:
        return (struct topic){SECTION_LABELS};
    case SELECT_PANOSE:
        return (struct topic){SECTION_FIELDS, &os2_table};
    default:
        return (struct topic){selector->field ? SECTION_FIELDS : EVERY_SECTION,
                              .field = selector->field};
    }
}

static bool find_topic(struct span name, struct topic *topic, struct report *report)
{
    struct selector selector;
    if (table_named(name))
        *topic = (struct topic){SECTION_FIELDS, table_named(name)};
    else if (text_equals_any_case(name, "name"))
        topic->sections = SECTION_NAME_IDS;
    else if (text_equals_any_case(name, "CFF"))
        topic->sections = SECTION_CFF_FIELDS;
    else if (names_labels(name))
        topic->sections = SECTION_LABELS;
    else if (selector_parse(name, &selector, report))
        *topic = topic_of(&selector);
    else
        return false;
    return true;
}

static enum exit_code run_fields(struct invocation *invocation)
{
    struct topic topic = {EVERY_SECTION};
    if (invocation->operand_count > 1)
        return usage_error(invocation, "fields takes one NAME, and no font");
    if (invocation->operand_count &&
        !find_topic(span_of_string(invocation->operands[0]), &topic, invocation->report))
        return EXIT_TROUBLE;
    struct buffer out = {0};
    if (invocation->format == FORMAT_JSON)
        list_as_json(&topic, &out);
    else if (topic.field)
        explain(topic.field, &out);
    else
        list_as_text(invocation, &topic, &out);
    print_output(&out);
    return EXIT_FINE;
}

const struct command fields_command = {
    .name = "fields",
    .operands = "[NAME]",
    .summary = "List the fields, or explain one",
    .description = "With a table's NAME it lists that table's fields. With a field's, it gives the "
                   "valid range and the names of its values and bits.",
    .examples = "otmeta fields\n"
                "otmeta fields OS/2\n"
                "otmeta fields fsType",
    .taker = FOR_FIELDS,
    .formats = FORMAT_TEXT | FORMAT_JSON,
    .run = run_fields,
};
