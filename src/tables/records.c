/* Reads the tables that are lists of records, by their rows. */
#include "tables/records.h"

#include "base/font_limits.h"

const struct record_type *array_type(const struct array *array, int64_t format)
{
    return &array->types[format > 0 && (uint64_t)format < array->type_count ? format : 0];
}

size_t record_type_size(const struct record_type *type)
{
    size_t size = 0;
    for (size_t i = 0; i < type->field_count; i++) {
        const struct field *field = &type->fields[i];
        if (!field->is_implied && !field->is_trailing && !field->since)
            size += field_size(field);
    }
    return size;
}

bool array_read(const struct array *array, const uint8_t *owner, struct reader *reader,
                struct array_view *view)
{
    size_t least = array->is_indirect ? sizeof(uint16_t) : record_type_size(array->types);
    view->count = (size_t)(array->parallel ? field_load(array->parallel->count, reader->bytes.data)
                                           : field_load(array->count, owner));
    view->stride = array->stride ? (size_t)field_load(array->stride, owner) : least;
    uint64_t offset = array->offset ? (uint64_t)field_load(array->offset, owner) : 0;
    /* The offset of an empty array may be anything. */
    if (array->offset && (view->count || offset <= reader->bytes.size))
        *reader = reader_at(reader->bytes, offset);
    uint64_t size = (uint64_t)view->count * view->stride;
    reader->failed |= size > reader->bytes.size;
    view->data = read_span(reader, (size_t)size).data;
    return !reader->failed && (view->count == 0 || view->stride >= least);
}

struct record record_of_type(const struct record_type *type)
{
    struct record record = {type};
    for (size_t i = 0; i < type->field_count; i++)
        record.values[i] = type->fields[i].usual;
    return record;
}

bool record_give_word(struct record *record, size_t index, struct span word, struct arena *arena)
{
    if (!record->words)
        record->words =
            (const char **)arena_alloc(arena, record->type->field_count, sizeof(char *));
    record->values[index] = FIRST_OWN_NAME_ID;
    return record->words && (record->words[index] = (const char *)arena_copy(arena, word));
}

const char *record_word(const struct record *record, size_t index)
{
    return record->words ? record->words[index] : NULL;
}

static bool values_equal(const struct record *a, const struct record *b, size_t index)
{
    const char *one = record_word(a, index), *other = record_word(b, index);
    if (one || other)
        return one && other && strcmp(one, other) == 0;
    return a->values[index] == b->values[index];
}

bool records_equal(const struct record *a, const struct record *b)
{
    if (a->type != b->type)
        return false;
    for (size_t i = 0; i < a->type->field_count; i++)
        if (!a->type->fields[i].computed && !values_equal(a, b, i))
            return false;
    for (size_t i = 0; i < a->type->array_count; i++) {
        if (a->lists[i].count != b->lists[i].count)
            return false;
        for (size_t j = 0; j < a->lists[i].count; j++)
            if (!records_equal(&a->lists[i].items[j], &b->lists[i].items[j]))
                return false;
    }
    return span_equal(a->data, b->data);
}

struct loader {
    struct span table;
    struct arena *arena;
    const struct record *header;
    /* Records and data may be shared, so the table's size does not bound these. */
    size_t record_count;
    uint64_t data_size;
    enum records_fault fault;
};

static bool fail(struct loader *loader, enum records_fault fault)
{
    loader->fault = fault;
    return false;
}

static bool load_record(struct loader *loader, const struct record_type *type, size_t offset,
                        size_t end, struct record *record);

static bool load_item(struct loader *loader, const struct array *array, struct array_view view,
                      size_t index, struct record *item)
{
    struct span table = loader->table;
    size_t offset = (size_t)(array_record(view, index) - table.data);
    if (!array->is_indirect)
        return load_record(loader, array->types, offset, offset + view.stride, item);
    size_t distance = load_u16(table.data + offset);
    if (distance == 0) {
        *item = record_of_type(array->types);
        return true;
    }
    offset = (size_t)(view.data - table.data) + distance;
    struct reader format = reader_at(table, offset);
    return load_record(loader, array_type(array, read_u16(&format)), offset, table.size, item);
}

static bool load_list(struct loader *loader, const struct array *array, const uint8_t *owner,
                      struct reader *reader, struct record_list *list)
{
    struct array_view view;
    if (!array_read(array, owner, reader, &view))
        return fail(loader, RECORDS_CUT_SHORT);
    loader->record_count += view.count;
    if (view.count > LIMIT_LIST_RECORDS || loader->record_count > LIMIT_TABLE_RECORDS)
        return fail(loader, RECORDS_PAST_LIMIT);
    *list = (struct record_list){.count = view.count, .is_given = true};
    if (loader->arena &&
        !(list->items = arena_alloc(loader->arena, view.count, sizeof *list->items)))
        return fail(loader, RECORDS_NO_MEMORY);
    for (size_t i = 0; i < view.count; i++) {
        struct record unkept, *item = list->items ? &list->items[i] : &unkept;
        if (!load_item(loader, array, view, i, item))
            return false;
        if (array->parallel && list->items) {
            const struct record *header = loader->header;
            item->values[0] =
                header->lists[array->parallel - header->type->arrays].items[i].values[0];
            item->given |= 1;
        }
    }
    return true;
}

static bool load_data(struct loader *loader, const uint8_t *at, struct record *record)
{
    uint64_t offset = (uint64_t)field_load(record->type->data_offset, at);
    uint64_t size = (uint64_t)field_load(record->type->data_size, at);
    if (!span_holds(loader->table, offset, size))
        return fail(loader, RECORDS_CUT_SHORT);
    record->data = (struct span){loader->table.data + offset, (size_t)size};
    loader->data_size += size;
    return loader->data_size <= LIMIT_RECORD_DATA || fail(loader, RECORDS_PAST_LIMIT);
}

static void load_field(struct record *record, size_t index, const uint8_t *at)
{
    record->values[index] = field_load(&record->type->fields[index], at);
    record->given |= 1U << index;
}

/* The record must lie before `end`, with the arrays that follow its fields. */
static bool load_record(struct loader *loader, const struct record_type *type, size_t offset,
                        size_t end, struct record *record)
{
    struct reader reader = reader_at((struct span){loader->table.data, end}, offset);
    const uint8_t *at = read_span(&reader, record_type_size(type)).data;
    *record = record_of_type(type);
    record->offset = offset;
    for (size_t i = 0; i < type->field_count; i++) {
        const struct field *field = &type->fields[i];
        if (field->is_implied || field->is_trailing || field->since > (uint16_t)record->values[0])
            continue;
        if (field->since)
            read_span(&reader, field_size(field));
        if (reader.failed)
            return fail(loader, RECORDS_CUT_SHORT);
        load_field(record, i, at);
    }
    for (size_t i = 0; i < type->array_count; i++)
        if (!load_list(loader, &type->arrays[i], at, &reader, &record->lists[i]))
            return false;
    for (size_t i = 0; i < type->field_count; i++)
        if (type->fields[i].is_trailing && end - reader.position >= field_size(&type->fields[i]))
            load_field(record, i, loader->table.data + reader.position);
    return !type->data_offset || load_data(loader, at, record);
}

enum records_fault records_read(const struct table *table, struct span bytes, struct arena *arena,
                                struct record *header)
{
    struct loader loader = {bytes, arena, header};
    load_record(&loader, table->header, 0, bytes.size, header);
    return loader.fault;
}
