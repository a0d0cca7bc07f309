#include "formats/json/json_records.h"

#include "base/text.h"
#include "formats/json/json_value.h"
#include "formats/patch/document_records.h"
#include "model/face_records.h"

static void read_members(struct document *document, struct record *record,
                         const struct json_node *object, struct report *report);

static void read_list(struct document *document, struct record *owner, const struct array *array,
                      const struct json_node *list, struct report *report)
{
    record_list_of(owner, array)->is_given = true;
    for (size_t i = 0; i < list->child_count; i++) {
        const struct json_node *object = &list->children[i];
        if (!json_node_expect(object, NODE_OBJECT, report))
            continue;
        const struct json_node *format = json_node_member(object, "format");
        struct record *record = document_add_record(
            document, owner, array, format ? format->text : (struct span){0}, report);
        size_t errors = report->errors;
        if (record && !record_is_unknown(array, record))
            read_members(document, record, object, report);
        if (record && report->errors == errors)
            document_end_record(array, record, report);
    }
}

static void read_member(struct document *document, struct record *record,
                        const struct json_node *member, struct report *report)
{
    const struct record_type *type = record->type;
    for (size_t i = 0; i < type->array_count; i++) {
        if (text_equals_any_case(member->key, type->arrays[i].name)) {
            if (json_node_expect(member, NODE_ARRAY, report))
                read_list(document, record, &type->arrays[i], member, report);
            return;
        }
    }
    bool is_hex = text_equals_any_case(member->key, "hex");
    bool is_data = type->data_offset && (is_hex || text_equals_any_case(member->key, "text"));
    if (!json_node_expect(member, NODE_SCALAR, report))
        return;
    if (is_data && record->data.data)
        report_error(report, "conflicting-values", "the entry has both text and hex; keep one");
    else if (is_data)
        document_set_data(document, record, member->text, is_hex, report);
    else
        document_set_value(document, record, member->key, member->text, report);
}

static void read_members(struct document *document, struct record *record,
                         const struct json_node *object, struct report *report)
{
    for (size_t i = 0; i < object->child_count; i++)
        read_member(document, record, &object->children[i], report);
}

void json_records_read(struct document *document, const struct table *table,
                       const struct json_node *object, struct report *report)
{
    struct table_draft *draft = document_draft(document, table, report);
    if (draft)
        read_members(document, &draft->header, object, report);
}

static void put_value(struct json_writer *writer, const struct record *record, size_t index,
                      const struct name_table *names)
{
    const struct field *field = &record->type->fields[index];
    if (!names) {
        json_put_field(writer, field->name, field, record->values[index]);
        return;
    }
    struct buffer meaning = {0};
    record_describe_value(record, index, names, &meaning);
    json_open_object(writer, field->name);
    json_put_field(writer, "value", field, record->values[index]);
    json_put_buffer(writer, "meaning", &meaning);
    json_close_object(writer);
}

void json_put_records(struct json_writer *writer, const char *key, const struct record *record,
                      const struct name_table *names)
{
    const struct record_type *type = record->type;
    json_open_object(writer, key);
    for (size_t i = 0; i < type->field_count; i++)
        if (record_shows(record, i))
            put_value(writer, record, i, names);
    for (size_t i = 0; i < type->array_count; i++) {
        json_open_array(writer, type->arrays[i].name);
        for (size_t j = 0; j < record->lists[i].count; j++)
            json_put_records(writer, NULL, &record->lists[i].items[j], names);
        json_close_array(writer);
    }
    if (type->data_offset) {
        struct buffer data = {0};
        record_format_data(record, &data);
        json_put_and_free(writer, record_has_text(record) ? "text" : "hex", &data);
    }
    json_close_object(writer);
}
