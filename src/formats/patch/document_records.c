#include "formats/patch/document_records.h"

#include "base/font_limits.h"
#include "base/text.h"
#include "model/face_records.h"

struct table_draft *document_draft(struct document *document, const struct table *table,
                                   struct report *report)
{
    struct section *section = document_section(document);
    size_t index = 0;
    while (record_tables[index] != table)
        index++;
    if (section->drafts[index]) {
        report_error(report, "bad-patch", "%s stands on line %u too; merge the two", table->name,
                     section->drafts[index]->header.line);
        return NULL;
    }
    struct table_draft *draft = arena_alloc(&document->arena, 1, sizeof *draft);
    if (!draft) {
        report_no_memory(report);
        return NULL;
    }
    *draft = (struct table_draft){table, report->place.file, record_of_type(table->header),
                                  .is_complete = document->replace_names};
    draft->header.line = report->place.line;
    return section->drafts[index] = draft;
}

struct record *document_add_record(struct document *document, struct record *owner,
                                   const struct array *array, struct span format,
                                   struct report *report)
{
    struct record_list *list = record_list_of(owner, array);
    int32_t number = 0;
    if (array->type_count > 1 && !format.data) {
        report_error(report, "bad-patch", "the %s lacks its format, 1 to %zu; add it", array->noun,
                     array->type_count - 1);
        return NULL;
    }
    if (array->type_count > 1 && !parse_u16("format", format, &number, report))
        return NULL;
    if (list->count == LIMIT_LIST_RECORDS || ++document->record_count > LIMIT_PATCH_RECORDS) {
        if (!document->is_past_limit)
            report_error(report, "patch-too-large",
                         "a list may have %d records, and a file %d in all", LIMIT_LIST_RECORDS,
                         LIMIT_PATCH_RECORDS);
        document->is_past_limit = true;
        return NULL;
    }
    struct record *items = arena_grow(&document->arena, list->items, list->count, sizeof *items);
    if (!items) {
        report_no_memory(report);
        return NULL;
    }
    *list = (struct record_list){items, list->count + 1, true};
    struct record *record = &items[list->count - 1];
    *record = record_of_type(array_type(array, number));
    record->line = report->place.line;
    if (array->type_count > 1) {
        record->values[0] = number;
        record->given = 1;
    }
    return record;
}

static bool refuse_name(const struct record_type *type, struct span name, bool as_in_xml,
                        struct report *report)
{
    struct buffer known = {0};
    for (size_t i = 0; i < type->field_count; i++)
        if (!type->fields[i].computed && !(as_in_xml && type->form == FORM_UNWRITTEN))
            buffer_append_string(next_in_list(&known), as_in_xml ? field_ttx_name(&type->fields[i])
                                                                 : type->fields[i].name);
    for (size_t i = 0; i < type->array_count; i++) {
        const struct array *array = &type->arrays[i];
        buffer_append_string(next_in_list(&known), !as_in_xml     ? array->name
                                                   : array->group ? array->group
                                                                  : array->element);
        if (as_in_xml && array->types->data_offset)
            buffer_append_string(next_in_list(&known), "text");
    }
    report_error(report, "unknown-field", "there is no '%.*s' here; use %s", QUOTED(name),
                 buffer_string(&known));
    buffer_free(&known);
    return false;
}

/* In these tables `ttx` prints each byte of a tag as a character, with no escapes. */
static bool read_plain_tag(struct span text, int64_t *tag)
{
    size_t count = 0;
    *tag = 0;
    for (size_t at = 0; at < text.size && count <= WIRE_SIZE_U32; count++) {
        int32_t character = utf8_next(text, &at);
        if (character < 0 || character > UINT8_MAX)
            return false;
        *tag = *tag << 8 | character;
    }
    return count == WIRE_SIZE_U32;
}

static bool refuse_second_value(const struct record *record, size_t index, struct report *report)
{
    return report_error(report, "conflicting-values",
                        "%s has another value on line %u; keep one of them",
                        record->type->fields[index].name,
                        record->lines[index] ? record->lines[index] : record->line);
}

static bool set_word(struct document *document, struct record *record, size_t index,
                     struct span word, bool was_given, struct report *report)
{
    const char *earlier = record_word(record, index);
    if (!name_id_takes_word(word))
        return report_error(report, "bad-value",
                            "%s takes a name ID, or a name's text on one line; give one",
                            record->type->fields[index].name);
    if (was_given && !(earlier && span_equal(span_of_string(earlier), word)))
        return refuse_second_value(record, index, report);
    record->lines[index] = report->place.line;
    return record_give_word(record, index, word, &document->arena) || report_no_memory(report);
}

bool document_set_value(struct document *document, struct record *record, struct span name,
                        struct span text, struct report *report)
{
    const struct record_type *type = record->type;
    size_t index = 0;
    while (index < type->field_count && !field_is_named(&type->fields[index], name))
        index++;
    if (index == type->field_count ||
        (type->fields[index].computed && !type->fields[index].ttx_name))
        return refuse_name(type, name, document->syntax == SYNTAX_XML, report);
    const struct field *field = &type->fields[index];
    struct parsed_value value = {0};
    bool was_given = record->given >> index & 1;
    record->given |= field->computed ? 0 : 1U << index;
    struct span word;
    if (field->is_name_id && name_id_is_word(text, &word))
        return set_word(document, record, index, word, was_given, report);
    if (!(document->from_ttx && field->notation == NOTATION_TAG &&
          read_plain_tag(text, &value.number)) &&
        !value_parse(field, text, DIALECT_PLAIN, NULL, &value, report))
        return false;
    if (was_given && (record->values[index] != value.number || record_word(record, index)))
        return refuse_second_value(record, index, report);
    record->values[index] = value.number;
    record->lines[index] = report->place.line;
    return true;
}

bool document_set_data(struct document *document, struct record *record, struct span text,
                       bool is_hex, struct report *report)
{
    if (is_hex)
        return document_parse_hex(document, text, &record->data, report);
    record->data = text.data ? text : span_of_string("");
    return document_keep(document, &record->data, report);
}

bool document_end_record(const struct array *array, const struct record *record,
                         struct report *report)
{
    report->place.line = record->line;
    for (size_t i = 0; i < record->type->field_count; i++) {
        const struct field *field = &record->type->fields[i];
        if (!(record->given >> i & 1) && !field->computed && !field->is_optional)
            return report_error(report, "bad-patch", "the %s lacks its %s; add it", array->noun,
                                field->name);
    }
    return !record->type->data_offset || record->data.data ||
           report_error(report, "bad-patch", "the %s lacks its data; add text or hex", array->noun);
}
