/* Dumps in JSON: the specification's names, and values as `get` prints them. */
#include "base/text.h"
#include "formats/dump_writers.h"
#include "formats/json/json_records.h"
#include "formats/json/json_value.h"
#include "formats/spelling.h"

static void put_fields(struct json_writer *writer, const struct dumped_table *table)
{
    json_open_object(writer, tag_text(table->tag).text);
    for (size_t i = 0; i < table->rows->field_count; i++) {
        const struct field *field = &table->rows->fields[i];
        if (field_is_present(field, table->bytes))
            json_put_field(writer, field->name, field, field_load(field, table->bytes.data));
    }
    json_close_object(writer);
}

static void put_record(struct json_writer *writer, const struct name_record *record)
{
    struct name_key key = record->key;
    const uint16_t parts[PART_COUNT] = {key.id, key.platform, key.encoding, key.language};
    struct name_spelling spelling = {0};
    struct buffer hex = {0};
    name_spell(record, SYNTAX_JSON, &spelling);

    json_open_object(writer, NULL);
    for (size_t i = 0; i < PART_COUNT; i++)
        json_put_integer(writer, name_part_words[i], parts[i]);
    if (spelling.is_bytes)
        json_put_boolean(writer, "unicode", false);
    if (spelling.needs_hex) {
        hex_append(&hex, record->bytes);
        json_put_buffer(writer, "hex", &hex);
    }
    json_put_and_free(writer, "text", &spelling.text);
    json_close_object(writer);
}

static void put_names(struct json_writer *writer, const struct name_table *names)
{
    json_open_array(writer, "name");
    for (size_t i = 0; i < names->count; i++)
        if (!names->records[i].damaged)
            put_record(writer, &names->records[i]);
    json_close_array(writer);
}

static void put_face(struct json_writer *writer, const struct dumped_font *font,
                     const struct dumped_face *face)
{
    json_put_string(writer, "source", face->source);
    if (font->records_faces)
        json_put_integer(writer, "face", (int64_t)face->index);
    for (size_t i = 0; i < face->table_count; i++) {
        if (face->tables[i].rows->header)
            json_put_records(writer, face->tables[i].rows->name, &face->tables[i].header, NULL);
        else if (face->tables[i].rows != &naming_table)
            put_fields(writer, &face->tables[i]);
        else
            put_names(writer, &face->names);
    }
}

void json_dump_write(const struct dumped_font *font, struct buffer *out)
{
    struct json_writer writer = {.out = out};
    json_open_object(&writer, NULL);
    json_put_integer(&writer, "otmetaFormat", DUMP_FORMAT);
    if (font->as_collection) {
        json_open_array(&writer, "faces");
        for (size_t i = 0; i < font->face_count; i++) {
            json_open_object(&writer, NULL);
            put_face(&writer, font, &font->faces[i]);
            json_close_object(&writer);
        }
        json_close_array(&writer);
    } else {
        put_face(&writer, font, font->faces);
    }
    json_close_object(&writer);
    buffer_append_u8(out, '\n');
}
