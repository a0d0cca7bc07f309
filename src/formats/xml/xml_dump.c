/* Dumps and patches in fontTools' TTX dialect. */
#include "base/text.h"
#include "formats/dump.h"
#include "formats/dump_writers.h"
#include "formats/spelling.h"
#include "formats/xml/xml_records.h"
#include "model/number.h"
#include "model/value.h"

#include <inttypes.h>

static const struct span nothing;

static void finish_with(struct xml_writer *writer, struct buffer *scratch)
{
    writer->out->failed |= scratch->failed;
    buffer_free(scratch);
}

static void put_value(struct xml_writer *writer, const char *attribute, const struct field *field,
                      int64_t value)
{
    struct buffer text = {0};
    value_format(field, value, DIALECT_XML, &text);
    xml_put_attribute(writer, attribute, buffer_span(&text));
    finish_with(writer, &text);
}

static void put_field(struct xml_writer *writer, const struct field *field, int64_t value,
                      struct span table)
{
    struct buffer remark = {0};
    int64_t shown = field_stand_in(field, value);
    xml_begin(writer, field_ttx_name(field));
    put_value(writer, "value", field, shown);
    if (shown != value) {
        buffer_printf(writer->out, " hex=\"%0*" PRIx64 "\"", (int)field_size(field) * 2,
                      (uint64_t)value);
        buffer_append_string(&remark, "a stand-in for ");
        value_format(field, value, DIALECT_XML, &remark);
    } else if (field->computed) {
        buffer_append_string(&remark, "never copied");
    } else {
        value_describe(field, value, table, &remark);
    }
    xml_end_empty(writer, buffer_span(&remark));
    finish_with(writer, &remark);
}

static void put_bits(struct xml_writer *writer, const struct change *change)
{
    struct buffer remark = {0};
    const struct field *field = change->field;
    xml_begin(writer, field_ttx_name(field));
    put_value(writer, "value", field, change->number & change->mask);
    put_value(writer, "mask", field, change->mask);
    for (unsigned bit = 0; bit < field_size(field) * 8; bit++) {
        const struct named_bit *named = field_bit(field, bit);
        if (named && change->mask >> bit & 1)
            buffer_printf(next_in_list(&remark), "%s %s", named->name,
                          change->number >> bit & 1 ? "on" : "off");
    }
    xml_end_empty(writer, buffer_span(&remark));
    finish_with(writer, &remark);
}

/* Closes the element that `*open` names, and opens the one for `group`. Either may be NULL. */
static void enter_group(struct xml_writer *writer, const char **open, const char *group)
{
    if (*open && group && strcmp(*open, group) == 0)
        return;
    if (*open)
        xml_close(writer, *open);
    if (group) {
        xml_begin(writer, group);
        xml_open(writer);
    }
    *open = group;
}

/* The attributes that say which records are meant. */
static void begin_record(struct xml_writer *writer, struct name_pattern pattern,
                         unsigned occurrence)
{
    const int32_t parts[] = {pattern.id, pattern.platform, pattern.encoding};
    xml_begin(writer, "namerecord");
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (parts[i] != NAME_ANY)
            xml_put_number(writer, name_part_words[i], parts[i]);
    if (pattern.language != NAME_ANY)
        buffer_printf(writer->out, " %s=\"0x%x\"", name_part_words[PART_LANGUAGE],
                      (unsigned)pattern.language);
    if (occurrence)
        xml_put_number(writer, "occurrence", occurrence);
}

static void put_record(struct xml_writer *writer, const struct name_record *record,
                       unsigned occurrence)
{
    struct name_spelling spelling = {0};
    name_spell(record, SYNTAX_XML, &spelling);
    struct buffer meaning = {0};
    if (spelling.is_bytes && name_decode(record, &meaning))
        xml_put_comment(writer, buffer_span(&meaning));
    finish_with(writer, &meaning);
    begin_record(writer, name_pattern_of_key(record->key), occurrence);
    if (spelling.is_bytes || !name_key_is_unicode(record->key))
        xml_put_attribute(writer, "unicode", span_of_string(spelling.is_bytes ? "False" : "True"));
    if (spelling.needs_hex) {
        buffer_append_string(writer->out, " hex=\"");
        hex_append(writer->out, record->bytes);
        buffer_append_u8(writer->out, '"');
    }
    xml_end_with_exact_text(writer, "namerecord", buffer_span(&spelling.text));
    finish_with(writer, &spelling.text);
}

static void put_names(struct xml_writer *writer, const struct name_table *names,
                      const struct name_uses *uses)
{
    struct buffer remark = {0};
    for (size_t i = 0; i < names->language_tag_count; i++) {
        buffer_truncate(&remark, 0);
        buffer_printf(&remark, "langID 0x%zx is ", LANGUAGE_FIRST_TAG + i);
        append_utf16_leniently(&remark, names->language_tags[i]);
        xml_put_comment(writer, buffer_span(&remark));
    }
    for (size_t i = 0; i < names->count; i++) {
        if (names->records[i].damaged)
            continue;
        buffer_truncate(&remark, 0);
        name_id_describe(uses, names->records[i].key.id, &remark);
        xml_put_comment(writer, buffer_span(&remark));
        put_record(writer, &names->records[i], 0);
    }
    finish_with(writer, &remark);
}

/* The first field of every table is its version or format. -1 where the table is too short. */
static int64_t format_of(const struct dumped_table *table)
{
    const struct field *first = table->rows->fields;
    return field_is_present(first, table->bytes) ? field_load(first, table->bytes.data) : -1;
}

static bool is_post_format(const struct dumped_table *table, int64_t format)
{
    return table->rows == &post_table && format_of(table) == format * FIXED_ONE;
}

/* `ttx` takes an OS/2 version that it does not know only as bytes. */
static bool needs_raw_form(const struct dumped_table *table)
{
    return table->rows == &os2_table && format_of(table) > OS2_LATEST_VERSION;
}

static void put_hex_data(struct xml_writer *writer, struct span bytes)
{
    xml_put_comment(writer, span_of_string("An unknown version; 'otmeta set' edits its fields."));
    xml_begin(writer, "hexdata");
    xml_open(writer);
    xml_put_hex_lines(writer, bytes);
    xml_close(writer, "hexdata");
}

static void put_fields(struct xml_writer *writer, const struct dumped_table *table)
{
    const char *group = NULL;
    for (size_t i = 0; i < table->rows->field_count; i++) {
        const struct field *field = &table->rows->fields[i];
        if (!field_is_present(field, table->bytes))
            continue;
        enter_group(writer, &group, field->group);
        put_field(writer, field, field_load(field, table->bytes.data), table->bytes);
    }
    enter_group(writer, &group, NULL);

    /* With these, `ttx -m` takes the glyph names from the font. */
    if (is_post_format(table, 2) || is_post_format(table, 4)) {
        xml_begin(writer, "psNames");
        xml_end_empty(writer, span_of_string("for ttx; glyph names stay as they are"));
    }
    if (is_post_format(table, 2)) {
        xml_begin(writer, "extraNames");
        xml_end_empty(writer, nothing);
    }
}

static void put_table(struct xml_writer *writer, const struct dumped_face *face,
                      const struct dumped_table *table)
{
    struct tag_text tag = tag_text(table->tag);
    const char *name = table->tag == table->rows->tag ? table->rows->xml_name : tag.text;
    bool is_raw = needs_raw_form(table);
    xml_begin(writer, name);
    if (is_raw)
        xml_put_attribute(writer, "raw", span_of_string("True"));
    xml_open(writer);
    if (is_raw)
        put_hex_data(writer, table->bytes);
    else if (table->rows->header)
        xml_put_records(writer, &table->header, &face->names, false);
    else if (table->rows != &naming_table)
        put_fields(writer, table);
    else
        put_names(writer, &face->names, &face->uses);
    xml_close(writer, name);
}

static void begin_root(struct xml_writer *writer, const char *name)
{
    xml_put_declaration(writer);
    xml_begin(writer, name);
    xml_put_number(writer, "otmetaFormat", DUMP_FORMAT);
}

static void put_face(struct xml_writer *writer, const struct dumped_font *font,
                     const struct dumped_face *face)
{
    (font->as_collection ? xml_begin : begin_root)(writer, "ttFont");
    xml_put_attribute(writer, "source", span_of_string(face->source));
    if (font->records_faces)
        xml_put_number(writer, "face", (int64_t)face->index);
    xml_open(writer);
    buffer_append_u8(writer->out, '\n');
    for (size_t i = 0; i < face->table_count; i++) {
        put_table(writer, face, &face->tables[i]);
        buffer_append_u8(writer->out, '\n');
    }
    xml_close(writer, "ttFont");
}

void xml_dump_write(const struct dumped_font *font, struct buffer *out)
{
    struct xml_writer writer = {.out = out};
    if (font->as_collection) {
        begin_root(&writer, "ttCollection");
        xml_open(&writer);
    }
    for (size_t i = 0; i < font->face_count; i++)
        put_face(&writer, font, &font->faces[i]);
    if (font->as_collection)
        xml_close(&writer, "ttCollection");
}

/* The changes of one face, which stand together in the list. */
struct change_run {
    const struct change *items;
    size_t count;
};

static void put_field_changes(struct xml_writer *writer, const struct table *table,
                              struct change_run run)
{
    const char *element = NULL;
    const char *group = NULL;
    for (size_t row = 0; row < table->field_count; row++) {
        for (size_t i = 0; i < run.count; i++) {
            const struct change *change = &run.items[i];
            if (change->kind != CHANGE_FIELD || change->field != &table->fields[row])
                continue;
            enter_group(writer, &element, table->xml_name);
            enter_group(writer, &group, change->field->group);
            if (change->mask)
                put_bits(writer, change);
            else
                put_field(writer, change->field, change->number, nothing);
        }
    }
    enter_group(writer, &group, NULL);
    enter_group(writer, &element, NULL);
}

static void put_name_change(struct xml_writer *writer, const struct change *change)
{
    struct name_pattern name = change->name;
    const char *word = name_id_word((unsigned)name.id);
    if (word)
        xml_put_comment(writer, span_of_string(word));
    if (change->kind == CHANGE_NAME_BYTES) {
        struct name_record record = {.key = name_key_of_pattern(name), .bytes = change->data};
        put_record(writer, &record, change->occurrence);
        return;
    }
    begin_record(writer, name, change->occurrence);
    if (change->kind == CHANGE_NAME_TEXT) {
        xml_end_with_exact_text(writer, "namerecord", change->data);
    } else {
        xml_put_attribute(writer, "remove", span_of_string("True"));
        xml_end_empty(writer, nothing);
    }
}

static void put_draft(struct xml_writer *writer, const struct table_draft *draft)
{
    xml_begin(writer, draft->table->xml_name);
    xml_open(writer);
    xml_put_records(writer, &draft->header, &(struct name_table){0}, true);
    xml_close(writer, draft->table->xml_name);
}

static void put_changes(struct xml_writer *writer, struct change_run run)
{
    for (const struct table *const *table = described_tables; *table; table++)
        put_field_changes(writer, *table, run);
    const char *element = NULL;
    for (size_t i = 0; i < run.count; i++) {
        if (change_is_to_a_name(&run.items[i])) {
            enter_group(writer, &element, "name");
            put_name_change(writer, &run.items[i]);
        }
    }
    enter_group(writer, &element, NULL);
    for (size_t i = 0; i < run.count; i++)
        if (run.items[i].kind == CHANGE_RECORDS)
            put_draft(writer, run.items[i].draft);
}

bool dump_changes(const struct change_list *changes, struct buffer *out, struct report *report)
{
    struct xml_writer writer = {.out = out};
    bool by_face = changes->count && changes->items[0].for_one_face;
    const char *root = by_face ? "ttCollection" : "ttFont";
    begin_root(&writer, root);
    xml_open(&writer);
    if (!by_face)
        put_changes(&writer, (struct change_run){changes->items, changes->count});
    for (size_t first = 0; by_face && first < changes->count;) {
        struct change_run run = {&changes->items[first], 0};
        while (first + run.count < changes->count && run.items[run.count].face == run.items->face)
            run.count++;
        xml_begin(&writer, "ttFont");
        xml_put_number(&writer, "face", (int64_t)run.items->face);
        xml_open(&writer);
        put_changes(&writer, run);
        xml_close(&writer, "ttFont");
        first += run.count;
    }
    xml_close(&writer, root);
    return !out->failed || report_no_memory(report);
}
