#include "model/compare.h"

#include "model/table_parts.h"

#include <stdlib.h>

struct comparison {
    struct face *old, *new;
    difference_visitor *visit;
    void *context;
    struct report *report;
    struct arena arena;
    bool names_differ;
};

static bool is_one_face(const struct comparison *comparison)
{
    return face_font(comparison->old) == face_font(comparison->new) &&
           face_index(comparison->old) == face_index(comparison->new);
}

/* Two views of one face hold the same bytes unless an edit lies between them. Knowing that spares
 * a dry run from reading the glyphs. */
static bool is_untouched(const struct comparison *comparison, uint32_t tag)
{
    return is_one_face(comparison) && !face_has_edited_table(comparison->old, tag) &&
           !face_has_edited_table(comparison->new, tag);
}

static bool read_both(const struct comparison *comparison, uint32_t tag, struct span *old,
                      struct span *new)
{
    struct face *faces[] = {comparison->old, comparison->new};
    struct span *bytes[] = {old, new};
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(faces); i++) {
        *bytes[i] = (struct span){0};
        struct place outer = face_enter(faces[i], comparison->report);
        ok = !face_has_table(faces[i], tag) ||
             face_table(faces[i], tag, bytes[i], comparison->report);
        report_restore(comparison->report, outer);
    }
    return ok;
}

static struct difference_side field_side(const struct field *field, struct span table)
{
    bool present = field_is_present(field, table);
    return (struct difference_side){
        .present = present, .number = present ? field_load(field, table.data) : 0, .table = table};
}

static bool compare_fields(const struct comparison *comparison, const struct table *table)
{
    struct span old, new;
    if (is_untouched(comparison, table->tag))
        return true;
    if (!read_both(comparison, table->tag, &old, &new))
        return false;
    for (size_t i = 0; i < table->field_count; i++) {
        const struct field *field = &table->fields[i];
        struct difference_side old_side = field_side(field, old), new_side = field_side(field, new);
        struct difference difference = {DIFFERENCE_FIELD, table->tag, field, .old = old_side,
                                        .new = new_side};
        bool same = old_side.present == new_side.present && old_side.number == new_side.number;
        if (!same && !field->computed && !comparison->visit(&difference, comparison->context))
            return false;
    }
    return true;
}

/* The face's name records in the order of their keys, ended by NULL. */
static const struct name_record **sorted_records(struct comparison *comparison, struct face *face)
{
    struct name_table names;
    struct place outer = face_enter(face, comparison->report);
    bool parsed = face_names(face, &comparison->arena, &names, comparison->report);
    report_restore(comparison->report, outer);
    if (!parsed)
        return NULL;
    const struct name_record **records = name_table_sorted(&names, &comparison->arena);
    if (!records)
        report_no_memory(comparison->report);
    return records;
}

static bool compare_names(struct comparison *comparison)
{
    if (is_untouched(comparison, TAG_NAME))
        return true;
    const struct name_record **old = sorted_records(comparison, comparison->old);
    const struct name_record **new = old ? sorted_records(comparison, comparison->new) : NULL;
    if (!new)
        return false;
    struct difference previous = {0};
    while (*old || *new) {
        int order = !*old ? 1 : !*new ? -1 : name_key_compare((*old)->key, (*new)->key);
        struct difference difference = {.kind = DIFFERENCE_NAME,
                                        .tag = TAG_NAME,
                                        .key = order <= 0 ? (*old)->key : (*new)->key};
        bool same = order == 0 && span_equal((*old)->bytes, (*new)->bytes);
        if (order <= 0)
            difference.old = (struct difference_side){.present = true, .record = *old++};
        if (order >= 0)
            difference.new = (struct difference_side){.present = true, .record = *new ++};
        bool repeats = name_key_compare(previous.key, difference.key) == 0;
        difference.occurrence = (repeats ? previous.occurrence : 0) + 1;
        previous = difference;
        comparison->names_differ = comparison->names_differ || !same;
        if (!same && !comparison->visit(&difference, comparison->context))
            return false;
    }
    return true;
}

/* What follows the last field: post's glyph names, or bytes of unknown meaning. */
static struct span tail_of(const struct table *table, struct span bytes)
{
    size_t length = table_length(table, table_version(table, bytes));
    return span_from(bytes, length < bytes.size ? length : bytes.size);
}

static bool compare_part(const struct comparison *comparison, uint32_t tag, size_t part,
                         struct span old_table, struct span new_table, bool *differs)
{
    struct buffer old = {0}, new = {0};
    struct difference difference = {
        .kind = DIFFERENCE_PART, .tag = tag, .part = table_part_name(tag, part)};
    difference.old.present = table_part_read(tag, part, old_table, &old);
    difference.new.present = table_part_read(tag, part, new_table, &new);
    difference.old.text = buffer_span(&old);
    difference.new.text = buffer_span(&new);
    bool ok = !(old.failed || new.failed) || report_no_memory(comparison->report);
    if (ok && (difference.old.present != difference.new.present ||
               !span_equal(difference.old.text, difference.new.text))) {
        *differs = true;
        ok = comparison->visit(&difference, comparison->context);
    }
    buffer_free(&old);
    buffer_free(&new);
    return ok;
}

static bool compare_records(const struct comparison *comparison, uint32_t tag, bool *differs)
{
    return faces_compare_records(comparison->old, comparison->new, record_table_with_tag(tag),
                                 comparison->visit, comparison->context, differs,
                                 comparison->report);
}

static bool compare_table(const struct comparison *comparison, uint32_t tag)
{
    struct difference difference = {.kind = DIFFERENCE_TABLE, .tag = tag};
    difference.old.present = face_has_table(comparison->old, tag);
    difference.new.present = face_has_table(comparison->new, tag);
    bool parts_differ = false;
    if (!difference.old.present && !difference.new.present)
        return true;
    if (!difference.old.present && record_table_with_tag(tag))
        return comparison->visit(&difference, comparison->context) &&
               compare_records(comparison, tag, &parts_differ);
    if (difference.old.present == difference.new.present) {
        struct span old, new;
        if (is_untouched(comparison, tag) || (tag == TAG_NAME && comparison->names_differ))
            return true;
        if (!read_both(comparison, tag, &old, &new))
            return false;
        const struct table *table = table_with_tag(tag);
        if (table ? span_equal(tail_of(table, old), tail_of(table, new)) : span_equal(old, new))
            return true;
        if (record_table_with_tag(tag) && !compare_records(comparison, tag, &parts_differ))
            return false;
        for (size_t part = 0; table_part_name(tag, part); part++)
            if (!compare_part(comparison, tag, part, old, new, &parts_differ))
                return false;
        /* An edit changes those parts alone, but two fonts may differ in their glyphs as well. */
        if (parts_differ && (is_one_face(comparison) || record_table_with_tag(tag)))
            return true;
    }
    return comparison->visit(&difference, comparison->context);
}

static int compare_tags(const void *a, const void *b)
{
    return order_of(*(const uint32_t *)a, *(const uint32_t *)b);
}

static bool compare_tables(struct comparison *comparison)
{
    const struct container_face *directories[] = {face_directory(comparison->old),
                                                  face_directory(comparison->new)};
    size_t count = 0;
    uint32_t *tags =
        arena_alloc(&comparison->arena,
                    directories[0]->table_count + directories[1]->table_count + RECORD_TABLE_COUNT,
                    sizeof *tags);
    if (!tags)
        return report_no_memory(comparison->report);
    for (size_t side = 0; side < COUNT_OF(directories); side++)
        for (size_t i = 0; i < directories[side]->table_count; i++)
            tags[count++] = directories[side]->tables[i].tag;
    /* An edit may have added one of these. */
    for (size_t i = 0; i < RECORD_TABLE_COUNT; i++)
        tags[count++] = record_tables[i]->tag;
    qsort(tags, count, sizeof *tags, compare_tags);
    for (size_t i = 0; i < count; i++)
        if ((i == 0 || tags[i] != tags[i - 1]) && !compare_table(comparison, tags[i]))
            return false;
    return true;
}

bool faces_compare(struct face *old, struct face *new, difference_visitor *visit, void *context,
                   struct report *report)
{
    struct comparison comparison = {old, new, visit, context, report};
    bool ok = true;
    for (const struct table *const *table = described_tables; ok && *table; table++)
        ok = compare_fields(&comparison, *table);
    ok = ok && compare_names(&comparison) && compare_tables(&comparison);
    arena_free(&comparison.arena);
    return ok;
}

bool faces_compare_names(struct face *old, struct face *new, difference_visitor *visit,
                         void *context, struct report *report)
{
    struct comparison comparison = {old, new, visit, context, report};
    bool ok = compare_names(&comparison);
    arena_free(&comparison.arena);
    return ok;
}
