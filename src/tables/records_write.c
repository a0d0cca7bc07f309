/* Writes the tables that are lists of records, by their rows. */
#include "tables/records.h"

void record_list_sort(const struct array *array, struct record_list list)
{
    size_t key = (size_t)(array->key - array->types->fields);
    for (size_t i = 1; i < list.count; i++) {
        struct record moved = list.items[i];
        size_t place = i;
        for (; place > 0 && list.items[place - 1].values[key] > moved.values[key]; place--)
            list.items[place] = list.items[place - 1];
        list.items[place] = moved;
    }
}

/* The size of a record's fields and of the arrays that follow them, without a trailing field. */
static size_t inner_size(const struct record *record)
{
    size_t size = record_type_size(record->type);
    for (size_t i = 0; i < record->type->array_count; i++)
        size += record->lists[i].count * record_type_size(record->type->arrays[i].types);
    return size;
}

/* Puts `new` where `old` lies. False where it needs other room. */
static bool overwrite(const struct record *old, const struct record *new, struct span old_table,
                      uint8_t *table)
{
    if (old->type != new->type || old->data.size != new->data.size)
        return false;
    for (size_t i = 0; i < new->type->field_count; i++) {
        const struct field *field = &new->type->fields[i];
        if (field->computed || field->is_implied || old->values[i] == new->values[i])
            continue;
        if (!(old->given >> i & 1))
            return false;
        field_store(field, table + old->offset + (field->is_trailing ? inner_size(old) : 0),
                    new->values[i]);
    }
    if (new->data.size)
        memcpy(table + (old->data.data - old_table.data), new->data.data, new->data.size);
    for (size_t i = 0; i < new->type->array_count; i++) {
        if (old->lists[i].count != new->lists[i].count)
            return false;
        for (size_t j = 0; j < new->lists[i].count; j++)
            if (!overwrite(&old->lists[i].items[j], &new->lists[i].items[j], old_table, table))
                return false;
    }
    return true;
}

/* Records may share their bytes, and a version may call for another field, so the result is read
 * back to see that it says what was meant. */
static bool write_in_place(const struct table *table, const struct record *before,
                           const struct record *header, struct span old, struct buffer *out)
{
    struct arena arena = {0};
    struct record after;
    size_t start = out->size;
    buffer_append_span(out, old);
    bool fits = !out->failed && overwrite(before, header, old, out->data + start);
    enum records_fault fault =
        fits ? records_read(table, span_from(buffer_span(out), start), &arena, &after)
             : RECORDS_SOUND;
    fits = fits && !fault && records_equal(&after, header);
    if (!fits)
        buffer_truncate(out, start);
    out->failed |= fault == RECORDS_NO_MEMORY;
    arena_free(&arena);
    return fits;
}

struct writer {
    struct buffer *out;
    size_t start; /* of the table in `out` */
    bool failed;
};

static size_t position(const struct writer *writer)
{
    return writer->out->size - writer->start;
}

static void store(struct writer *writer, size_t record, const struct field *field, int64_t value)
{
    writer->failed |= value > field_max(field);
    if (!writer->out->failed)
        field_store(field, writer->out->data + writer->start + record, value);
}

/* If one record of a list needs its trailing field, all have it. */
static bool needs_trailing_field(struct record_list list)
{
    for (size_t i = 0; i < list.count; i++) {
        const struct record *record = &list.items[i];
        size_t last = record->type->field_count - 1;
        const struct field *field = &record->type->fields[last];
        if (field->is_trailing && record->values[last] != field->usual)
            return true;
    }
    return false;
}

/* A stride is stored even for an empty list, and readers check it. */
static size_t empty_stride(const struct array *array, const struct record *header)
{
    struct record empty = {array->types};
    for (size_t i = 0; i < empty.type->array_count; i++)
        empty.lists[i] = header->lists[empty.type->arrays[i].parallel - header->type->arrays];
    return inner_size(&empty);
}

static void write_record(struct writer *writer, const struct record *record, bool with_trailing);

static void write_list(struct writer *writer, const struct record *owner, size_t owner_at,
                       size_t index)
{
    static const struct field distance = {.type = WIRE_U16};
    const struct array *array = &owner->type->arrays[index];
    struct record_list list = owner->lists[index];
    size_t first = position(writer);
    bool with_trailing = needs_trailing_field(list);
    if (array->is_indirect)
        buffer_append_repeated(writer->out, 0, list.count * field_size(&distance));
    for (size_t i = 0; i < list.count; i++) {
        writer->failed |= record_is_unknown(array, &list.items[i]);
        if (array->is_indirect)
            store(writer, first + i * field_size(&distance), &distance,
                  (int64_t)(position(writer) - first));
        write_record(writer, &list.items[i], with_trailing);
    }
    size_t stride = list.count ? (position(writer) - first) / list.count : 0;
    if (array->count)
        store(writer, owner_at, array->count, (int64_t)list.count);
    /* An empty list has the offset 0, unless the next one is found by it. */
    bool leads_on = index + 1 < owner->type->array_count && !array[1].offset;
    if (array->offset)
        store(writer, owner_at, array->offset, list.count || leads_on ? (int64_t)first : 0);
    if (array->stride)
        store(writer, owner_at, array->stride,
              (int64_t)(list.count ? stride : empty_stride(array, owner)));
    for (size_t i = 0; array->types->data_offset && i < list.count; i++) {
        struct span data = list.items[i].data;
        store(writer, first + i * stride, array->types->data_offset, (int64_t)position(writer));
        store(writer, first + i * stride, array->types->data_size, (int64_t)data.size);
        buffer_append_span(writer->out, data);
    }
}

static void append_field(struct writer *writer, const struct field *field, int64_t value)
{
    buffer_append_repeated(writer->out, 0, field_size(field));
    store(writer, position(writer) - field_size(field) - field->offset, field, value);
}

static void write_record(struct writer *writer, const struct record *record, bool with_trailing)
{
    const struct record_type *type = record->type;
    size_t at = position(writer), last = type->field_count - 1;
    for (size_t i = 0; i < type->field_count; i++) {
        const struct field *field = &type->fields[i];
        if (!field->is_implied && !field->is_trailing &&
            field->since <= (uint16_t)record->values[0])
            append_field(writer, field, record->values[i]);
    }
    for (size_t i = 0; i < type->array_count; i++)
        write_list(writer, record, at, i);
    if (with_trailing)
        append_field(writer, &type->fields[last], record->values[last]);
}

bool records_write(const struct table *table, struct record *header, struct span old,
                   struct buffer *out)
{
    for (size_t i = 0; i < header->type->array_count; i++)
        if (header->type->arrays[i].is_sorted)
            record_list_sort(&header->type->arrays[i], header->lists[i]);
    struct arena arena = {0};
    struct record before;
    struct writer writer = {out, out->size};
    enum records_fault fault = records_read(table, old, &arena, &before);
    out->failed |= fault == RECORDS_NO_MEMORY;
    if (fault)
        before = record_of_type(table->header);
    if (table->complete)
        table->complete(header, &before);
    if (fault || !write_in_place(table, &before, header, old, out))
        write_record(&writer, header, false);
    arena_free(&arena);
    return !writer.failed;
}
