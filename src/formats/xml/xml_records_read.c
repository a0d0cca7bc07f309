#include "formats/xml/xml_records.h"

#include "base/text.h"
#include "formats/patch/document_records.h"

static enum xml_step enter(struct record_reader *reader, struct open_element element)
{
    element.line = reader->report->place.line;
    reader->open[reader->depth++] = element;
    buffer_truncate(&reader->text, 0);
    return XML_STEP_ENTER;
}

enum xml_step xml_records_begin(struct record_reader *reader, struct document *document,
                                const struct table *table, struct report *report)
{
    reader->document = document;
    reader->report = report;
    reader->draft = document_draft(document, table, report);
    return reader->draft ? enter(reader, (struct open_element){OPEN_RECORD, &reader->draft->header})
                         : XML_STEP_SKIP;
}

static bool is_element_of(const struct array *array, struct span name)
{
    return text_equals_any_case(name, array->element) ||
           (array->types->data_offset && text_equals_any_case(name, "text"));
}

static enum xml_step start_record(struct record_reader *reader, struct record *owner,
                                  const struct array *array, const struct xml_element *element)
{
    bool empties = false;
    struct span removal = xml_element_attribute(element, "remove");
    if (removal.data && element->attribute_count == 1 && value_parse_switch(removal, &empties) &&
        empties) {
        record_list_of(owner, array)->is_given = true;
        return XML_STEP_SKIP;
    }
    /* `ttx` marks a null offset as empty. */
    bool is_null = array->is_indirect && xml_element_attribute(element, "empty").data;
    struct open_element open = {OPEN_RECORD, .array = array,
                                .is_hex = !text_equals_any_case(element->name, "text")};
    open.record = document_add_record(
        reader->document, owner, array,
        is_null ? span_of_string("0") : xml_element_attribute(element, "Format"), reader->report);
    if (!open.record || record_is_unknown(array, open.record))
        return XML_STEP_SKIP;
    bool ok = true;
    for (size_t i = 0; i < element->attribute_count; i++) {
        const struct xml_attribute *attribute = &element->attributes[i];
        if (!open.is_hex && text_equals_any_case(attribute->name, "space"))
            open.keeps_space = text_equals_any_case(attribute->value, "preserve");
        else if (!array->is_indexed || !text_equals_any_case(attribute->name, "index"))
            ok &= document_set_value(reader->document, open.record, attribute->name,
                                     attribute->value, reader->report);
    }
    return ok ? enter(reader, open) : XML_STEP_SKIP;
}

static enum xml_step start_value(struct record_reader *reader, struct record *record,
                                 const struct xml_element *element)
{
    struct span value = xml_element_attribute(element, "value");
    const struct field *field = record->type->fields, *end = field + record->type->field_count;
    while (field < end && !field_is_named(field, element->name))
        field++;
    if (field < end && element->attribute_count > (value.data ? 1U : 0U)) {
        report_error(reader->report, "bad-patch", "<%.*s> takes no attribute but value=\"…\"",
                     QUOTED(element->name));
        return XML_STEP_SKIP;
    }
    if ((value.data || field == end) &&
        !document_set_value(reader->document, record, element->name, value, reader->report))
        return XML_STEP_SKIP;
    return enter(reader, (struct open_element){OPEN_VALUE, record, .field = field,
                                               .awaits_text = !value.data});
}

enum xml_step xml_records_start(struct record_reader *reader, const struct xml_element *element)
{
    const struct open_element *open = &reader->open[reader->depth - 1];
    const struct record_type *type = open->record->type;
    if (open->kind == OPEN_GROUP && is_element_of(open->array, element->name))
        return start_record(reader, open->record, open->array, element);
    if (open->kind != OPEN_RECORD || type->data_offset) {
        report_error(
            reader->report, "bad-patch", "<%.*s> cannot stand here; %s%s", QUOTED(element->name),
            open->kind == OPEN_GROUP ? "this list holds only " : "end the element before it",
            open->kind == OPEN_GROUP ? open->array->element : "");
        return XML_STEP_SKIP;
    }
    if (reader->depth == 1 && text_equals_any_case(element->name, "hexdata") &&
        !element->attribute_count)
        return enter(reader, (struct open_element){OPEN_RAW, open->record});
    for (const struct array *array = type->arrays;
         array && array < type->arrays + type->array_count; array++) {
        if (is_element_of(array, element->name))
            return start_record(reader, open->record, array, element);
        if (array->group && text_equals_any_case(element->name, array->group)) {
            record_list_of(open->record, array)->is_given = true;
            return enter(reader, (struct open_element){OPEN_GROUP, open->record, array});
        }
    }
    /* `ttx` prints the padding of a long record. */
    if (open->array && open->array->stride && text_equals_any_case(element->name, "MoreBytes"))
        return XML_STEP_SKIP;
    return start_value(reader, open->record, element);
}

bool xml_records_take_text(const struct record_reader *reader)
{
    const struct open_element *open = &reader->open[reader->depth - 1];
    return open->kind == OPEN_VALUE ? open->awaits_text
                                    : open->kind == OPEN_RAW || open->record->type->data_offset;
}

/* A damaged table stays without records. */
static void end_raw(struct record_reader *reader, struct span hex)
{
    struct table_draft *draft = reader->draft;
    struct record header;
    if (!document_parse_hex(reader->document, hex, &draft->raw, reader->report))
        return;
    enum records_fault fault =
        records_read(draft->table, draft->raw, &reader->document->arena, &header);
    header.line = draft->header.line;
    if (fault == RECORDS_SOUND)
        draft->header = header;
    else if (fault == RECORDS_NO_MEMORY)
        report_no_memory(reader->report);
}

bool xml_records_end(struct record_reader *reader)
{
    struct span text = {(const uint8_t *)buffer_string(&reader->text), reader->text.size};
    bool has_text = xml_records_take_text(reader);
    const struct open_element *open = &reader->open[--reader->depth];
    if (reader->text.failed)
        return report_no_memory(reader->report);
    reader->report->place.line = open->line;
    if (open->kind == OPEN_RAW)
        end_raw(reader, text);
    else if (open->kind == OPEN_VALUE && has_text)
        document_set_value(reader->document, open->record, span_of_string(open->field->name), text,
                           reader->report);
    else if (open->kind == OPEN_RECORD && open->array &&
             (!has_text || document_set_data(reader->document, open->record,
                                             open->keeps_space ? text : name_text_trim(text),
                                             open->is_hex, reader->report)))
        document_end_record(open->array, open->record, reader->report);
    return true;
}
