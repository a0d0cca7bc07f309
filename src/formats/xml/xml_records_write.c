#include "formats/xml/xml_records.h"

#include "model/face_records.h"

struct record_writer {
    struct xml_writer *xml;
    const struct name_table *names;
    bool as_patch;
    struct buffer value, remark;
};

/* The field that TTX writes at this place. */
static size_t field_at(const struct record_type *type, size_t place)
{
    return type->ttx_order ? type->ttx_order[place] : place;
}

static struct span spell(struct record_writer *writer, const struct record *record, size_t index)
{
    const struct field *field = &record->type->fields[index];
    buffer_truncate(&writer->value, 0);
    if (record_word(record, index))
        name_id_append_word(&writer->value, record_word(record, index));
    else
        value_format(field, field->computed ? field->usual : record->values[index],
                     field->notation == NOTATION_TAG ? DIALECT_PLAIN : DIALECT_XML, &writer->value);
    return buffer_span(&writer->value);
}

/* What the record's values mean, as a list: all of them, or the one at `only`. */
static struct span remark(struct record_writer *writer, const struct record *record, size_t only)
{
    struct buffer *remark = &writer->remark;
    buffer_truncate(remark, 0);
    for (size_t i = 0; i < record->type->field_count; i++) {
        size_t start = remark->size;
        if (!record_shows(record, i) || (only != SIZE_MAX && only != i))
            continue;
        size_t text_start = next_in_list(remark)->size;
        record_describe_value(record, i, writer->names, remark);
        if (remark->size == text_start)
            buffer_truncate(remark, start);
    }
    return buffer_span(remark);
}

static void put_list(struct record_writer *writer, const struct array *array,
                     struct record_list list);

static void put_value_element(struct record_writer *writer, const struct record *record,
                              size_t index)
{
    const struct field *field = &record->type->fields[index];
    struct span value = spell(writer, record, index);
    xml_begin(writer->xml, field_ttx_name(field));
    if (record->type->form == FORM_TEXT_ELEMENTS) {
        xml_end_with_text(writer->xml, field_ttx_name(field), value, true);
    } else {
        xml_put_attribute(writer->xml, "value", value);
        xml_end_empty(writer->xml, remark(writer, record, index));
    }
}

/* A list stands where its offset would, and one without an offset at the end. */
static void put_children(struct record_writer *writer, const struct record *record, size_t first)
{
    const struct record_type *type = record->type;
    bool has_elements = type->form == FORM_VALUE_ELEMENTS || type->form == FORM_TEXT_ELEMENTS;
    for (size_t place = first; place < type->field_count; place++) {
        size_t index = field_at(type, place);
        const struct field *field = &type->fields[index];
        if (has_elements && (record_shows(record, index) || (field->computed && field->ttx_name)))
            put_value_element(writer, record, index);
        for (size_t i = 0; i < type->array_count; i++)
            if (type->arrays[i].offset == field)
                put_list(writer, &type->arrays[i], record->lists[i]);
    }
    for (size_t i = 0; i < type->array_count; i++)
        if (!type->arrays[i].offset)
            put_list(writer, &type->arrays[i], record->lists[i]);
}

static void end_with_data(struct record_writer *writer, const char *element,
                          const struct record *record)
{
    if (record_has_text(record)) {
        xml_end_with_exact_text(writer->xml, element, record->data);
        return;
    }
    xml_open(writer->xml);
    xml_put_hex_lines(writer->xml, record->data);
    xml_close(writer->xml, element);
}

static void put_record(struct record_writer *writer, const struct array *array,
                       const struct record *record, size_t position)
{
    const struct record_type *type = record->type;
    const char *element = record_has_text(record) ? "text" : array->element;
    bool is_leaf = type->form == FORM_ATTRIBUTES && !type->array_count && !type->data_offset;
    size_t attribute_count =
        type->form == FORM_ATTRIBUTES ? type->field_count : array->type_count > 1;
    if (!is_leaf && type->form != FORM_VALUE_ELEMENTS)
        xml_put_comment(writer->xml, remark(writer, record, SIZE_MAX));
    xml_begin(writer->xml, element);
    if (array->is_indexed)
        xml_put_number(writer->xml, "index", (int64_t)position);
    for (size_t place = 0; place < attribute_count; place++) {
        size_t index = field_at(type, place);
        if (record_shows(record, index))
            xml_put_attribute(writer->xml, field_ttx_name(&type->fields[index]),
                              spell(writer, record, index));
    }
    if (is_leaf) {
        xml_end_empty(writer->xml, remark(writer, record, SIZE_MAX));
    } else if (type->data_offset) {
        end_with_data(writer, element, record);
    } else {
        xml_open(writer->xml);
        put_children(writer, record, attribute_count);
        xml_close(writer->xml, element);
    }
}

static void put_list(struct record_writer *writer, const struct array *array,
                     struct record_list list)
{
    if (list.count == 0 && !writer->as_patch)
        return;
    if (array->group) {
        xml_begin(writer->xml, array->group);
        xml_open(writer->xml);
    } else if (list.count == 0) {
        xml_begin(writer->xml, array->element);
        xml_put_attribute(writer->xml, "remove", span_of_string("True"));
        xml_end_empty(writer->xml, (struct span){0});
    }
    for (size_t i = 0; i < list.count; i++)
        put_record(writer, array, &list.items[i], i);
    if (array->group)
        xml_close(writer->xml, array->group);
}

void xml_put_records(struct xml_writer *xml, const struct record *header,
                     const struct name_table *names, bool as_patch)
{
    struct record_writer writer = {xml, names, as_patch};
    put_children(&writer, header, 0);
    xml->out->failed |= writer.value.failed || writer.remark.failed;
    buffer_free(&writer.value);
    buffer_free(&writer.remark);
}
