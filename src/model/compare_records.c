#include "model/compare.h"

#include "base/text.h"
#include "model/face_records.h"

struct comparison {
    const struct table *table;
    struct name_table old_names, new_names;
    struct arena arena;
    struct buffer subject, old_text, new_text;
    difference_visitor *visit;
    void *context;
    bool differs;
    struct report *report;
};

/* Gives the sides the texts that have been gathered, and clears those. */
static bool tell(struct comparison *comparison, struct difference difference)
{
    if (comparison->subject.failed || comparison->old_text.failed || comparison->new_text.failed)
        return report_no_memory(comparison->report);
    difference.kind = DIFFERENCE_RECORD;
    difference.tag = comparison->table->tag;
    difference.part = buffer_string(&comparison->subject);
    difference.old.text = buffer_span(&comparison->old_text);
    difference.new.text = buffer_span(&comparison->new_text);
    comparison->differs = true;
    bool ok = comparison->visit(&difference, comparison->context);
    buffer_truncate(&comparison->old_text, 0);
    buffer_truncate(&comparison->new_text, 0);
    return ok;
}

static void format_whole(const struct record *record, const struct name_table *names,
                         struct buffer *out)
{
    if (record && record->type->data_offset)
        record_format_data(record, out);
    else if (record)
        record_format(record, names, out);
}

/* Either record may be NULL. */
static bool tell_whole(struct comparison *comparison, const struct record *old,
                       const struct record *new)
{
    format_whole(old, &comparison->old_names, &comparison->old_text);
    format_whole(new, &comparison->new_names, &comparison->new_text);
    return tell(comparison, (struct difference){.old.present = old, .new.present = new});
}

static bool compare_value(struct comparison *comparison, const struct record *old,
                          const struct record *new, size_t index, const char *name)
{
    struct difference difference = {.field = &new->type->fields[index],
                                    .old = {record_shows(old, index), old->values[index]},
                                    .new = {record_shows(new, index), new->values[index]}};
    if (difference.field->computed || old->values[index] == new->values[index])
        return true;
    size_t start = comparison->subject.size;
    buffer_printf(&comparison->subject, ".%s", name);
    record_describe_value(old, index, &comparison->old_names, &comparison->old_text);
    record_describe_value(new, index, &comparison->new_names, &comparison->new_text);
    bool ok = tell(comparison, difference);
    buffer_truncate(&comparison->subject, start);
    return ok;
}

static bool compare_values(struct comparison *comparison, const struct record *old,
                           const struct record *new)
{
    for (size_t i = 0; i < new->type->field_count; i++)
        if (!compare_value(comparison, old, new, i, new->type->fields[i].name))
            return false;
    return true;
}

/* Whether they can be compared value by value: inner lists are then coordinates on the same axes.
 */
static bool have_one_shape(const struct record *old, const struct record *new)
{
    if (old->type != new->type || old->type->data_offset)
        return false;
    if (old->type->array_count == 0)
        return true;
    bool same = old->type->arrays->parallel && old->lists->count == new->lists->count;
    for (size_t i = 0; same && i < old->lists->count; i++)
        same = old->lists->items[i].values[0] == new->lists->items[i].values[0];
    return same;
}

static bool compare_pair(struct comparison *comparison, const struct record *old,
                         const struct record *new)
{
    if (!old || !new || !have_one_shape(old, new))
        return (old && new &&records_equal(old, new)) || tell_whole(comparison, old, new);
    bool ok = compare_values(comparison, old, new);
    for (size_t i = 0; ok && i < new->lists->count; i++)
        ok = compare_value(comparison, &old->lists->items[i], &new->lists->items[i], 1,
                           tag_text((uint32_t) new->lists->items[i].values[0]).text);
    return ok;
}

static bool compare_item(struct comparison *comparison, const struct array *array, size_t index,
                         uint32_t tag, const struct record *old, const struct record *new)
{
    buffer_truncate(&comparison->subject, strlen(comparison->table->name));
    if (array->types->data_offset)
        buffer_printf(&comparison->subject, ".%s", tag_text(tag).text);
    else
        buffer_printf(&comparison->subject, ".%s.%zu", array->name, index);
    return compare_pair(comparison, old, new);
}

/* Lists the records that both have by their old numbers, in each side's order. */
static bool compare_order(struct comparison *comparison, const struct array *array,
                          const struct record_pairs *pairs, size_t old_count, size_t new_count)
{
    struct buffer *old = &comparison->old_text, *new = &comparison->new_text;
    for (size_t i = 0; i < old_count; i++)
        if (pairs->new_of[i] != UNPAIRED)
            buffer_printf(old, "%s%zu", old->size ? " " : "", i);
    for (size_t i = 0; i < new_count; i++)
        if (pairs->old_of[i] != UNPAIRED)
            buffer_printf(new, "%s%zu", new->size ? " " : "", pairs->old_of[i]);
    if (!old->failed && span_equal(buffer_span(old), buffer_span(new))) {
        buffer_truncate(old, 0);
        buffer_truncate(new, 0);
        return true;
    }
    buffer_truncate(&comparison->subject, strlen(comparison->table->name));
    buffer_printf(&comparison->subject, ".%s.order", array->name);
    return tell(comparison, (struct difference){.old.present = true, .new.present = true});
}

/* A record has its new number, unless it was removed. */
static bool compare_list(struct comparison *comparison, const struct array *array,
                         struct record_list old, struct record_list new)
{
    struct record_pairs pairs;
    if (!records_pair(array, old, new, &comparison->arena, &pairs))
        return report_no_memory(comparison->report);
    for (size_t i = 0; i < old.count; i++)
        if (pairs.new_of[i] == UNPAIRED &&
            !compare_item(comparison, array, i, (uint32_t)old.items[i].values[0], &old.items[i],
                          NULL))
            return false;
    for (size_t i = 0; i < new.count; i++)
        if (!compare_item(comparison, array, i, (uint32_t) new.items[i].values[0],
                          pairs.old_of[i] == UNPAIRED ? NULL : &old.items[pairs.old_of[i]],
                          &new.items[i]))
            return false;
    return compare_order(comparison, array, &pairs, old.count, new.count);
}

static bool compare_headers(struct comparison *comparison, struct face *old, struct face *new)
{
    const struct table *table = comparison->table;
    struct face *faces[] = {old, new};
    struct record headers[] = {record_of_type(table->header), record_of_type(table->header)};
    for (size_t i = 0; i < COUNT_OF(faces); i++) {
        struct place outer = face_enter(faces[i], comparison->report);
        enum lookup lookup = face_records(faces[i], table, &comparison->arena, &headers[i],
                                          SEVERITY_WARNING, comparison->report);
        report_restore(comparison->report, outer);
        if (lookup != LOOKUP_FOUND && face_has_table(faces[i], table->tag))
            return lookup != LOOKUP_FAILED;
    }
    comparison->old_names = face_names_or_none(old, &comparison->arena);
    comparison->new_names = face_names_or_none(new, &comparison->arena);
    buffer_append_string(&comparison->subject, table->name);
    bool ok = !headers[0].given || !headers[1].given ||
              compare_values(comparison, &headers[0], &headers[1]);
    for (size_t i = 0; ok && i < table->header->array_count; i++)
        ok = compare_list(comparison, &table->header->arrays[i], headers[0].lists[i],
                          headers[1].lists[i]);
    return ok;
}

bool faces_compare_records(struct face *old, struct face *new, const struct table *table,
                           difference_visitor *visit, void *context, bool *differs,
                           struct report *report)
{
    struct comparison comparison = {table, .visit = visit, .context = context, .report = report};
    bool ok = compare_headers(&comparison, old, new);
    *differs = comparison.differs;
    buffer_free(&comparison.subject);
    buffer_free(&comparison.old_text);
    buffer_free(&comparison.new_text);
    arena_free(&comparison.arena);
    return ok;
}
