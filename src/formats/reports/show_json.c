/* A face and the meanings of its fields, for programs. */
#include "formats/reports/show_page.h"

#include "base/text.h"
#include "formats/json/json_records.h"
#include "formats/json/json_value.h"
#include "tables/languages.h"
#include "tables/mvar.h"

static void start_face(struct page *page)
{
    json_open_object(&page->json, NULL);
    json_put_string(&page->json, "path", font_name(face_font(page->face)));
    json_put_integer(&page->json, "face", (int64_t)face_index(page->face));
}

static void put_fields(struct page *page, const struct table *table, struct span bytes)
{
    struct json_writer *json = &page->json;
    json_open_object(json, table->name);
    for (size_t i = 0; i < table->field_count; i++) {
        const struct field *field = &table->fields[i];
        if (!field_is_present(field, bytes))
            continue;
        int64_t value = field_load(field, bytes.data);
        struct buffer meaning = {0};
        value_describe(field, value, bytes, &meaning);
        json_open_object(json, field->name);
        json_put_field(json, "value", field, value);
        json_put_buffer(json, "meaning", &meaning);
        json_close_object(json);
    }
    json_close_object(json);
}

static void put_names(struct page *page, const struct name_table *names,
                      const struct name_uses *uses)
{
    struct json_writer *json = &page->json;
    json_open_array(json, "name");
    for (size_t i = 0; i < names->count; i++) {
        const struct name_record *record = &names->records[i];
        json_open_object(json, NULL);
        json_put_integer(json, "nameID", record->key.id);
        json_put_integer(json, "platformID", record->key.platform);
        json_put_integer(json, "platEncID", record->key.encoding);
        json_put_integer(json, "langID", record->key.language);
        struct span tag = language_tag(record->key.language);
        if (record->key.platform == PLATFORM_WINDOWS && tag.size)
            json_put_text(json, "language", tag);
        else
            json_put_string(json, "language", NULL);
        struct buffer text = {0};
        if (!record->damaged && name_decode(record, &text))
            json_put_text(json, "text", buffer_span(&text));
        else
            json_put_string(json, "text", NULL);
        json->out->failed = json->out->failed || text.failed;
        buffer_truncate(&text, 0);
        name_id_describe(uses, record->key.id, &text);
        json_put_buffer(json, "meaning", &text);
        json_close_object(json);
    }
    json_close_array(json);
}

static void put_directory(struct page *page, const struct container_face *directory)
{
    struct json_writer *json = &page->json;
    json_open_array(json, "tables");
    for (size_t i = 0; i < directory->table_count; i++) {
        const struct container_table *table = &directory->tables[i];
        json_open_object(json, NULL);
        json_put_string(json, "tag", tag_text(table->tag).text);
        json_put_integer(json, "checksum", table->checksum);
        json_put_integer(json, "length", table->length);
        json_put_integer(json, "offset", table->offset);
        json_close_object(json);
    }
    json_close_array(json);
}

static void put_texts(struct page *page, const struct table *table, const struct shown_text *texts,
                      size_t count)
{
    struct json_writer *json = &page->json;
    json_open_object(json, table->name);
    for (size_t i = 0; i < count; i++) {
        json_open_object(json, texts[i].name);
        if (texts[i].is_number)
            json_put_literal(json, "value", (const char *)texts[i].text.data);
        else
            json_put_text(json, "value", texts[i].text);
        json_put_string(json, "meaning", NULL);
        json_close_object(json);
    }
    json_close_object(json);
}

static void put_records(struct page *page, const struct table *table, const struct record *header,
                        const struct name_table *names)
{
    json_put_records(&page->json, table->name, header, names);
}

static void put_varied_fields(struct page *page, struct span mvar)
{
    struct json_writer *json = &page->json;
    json_open_array(json, "MVAR");
    for (size_t i = 0; i < mvar_count(mvar); i++) {
        const struct field *field = mvar_field(mvar_tag(mvar, i));
        json_open_object(json, NULL);
        json_put_string(json, "tag", tag_text(mvar_tag(mvar, i)).text);
        json_put_string(json, "field", field ? field_text(field).text : NULL);
        json_close_object(json);
    }
    json_close_array(json);
}

static void end_face(struct page *page)
{
    json_close_object(&page->json);
}

const struct presenter json_presenter = {start_face, put_fields, put_names,   put_directory,
                                         end_face,   put_texts,  put_records, put_varied_fields};
