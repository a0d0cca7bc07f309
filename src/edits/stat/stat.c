/* Writes the table for a face's terms. What its former STAT said of positions where no instance
 * stands is the designer's work, and stays. */
#include "edits/stat/stat.h"

#include "base/text.h"
#include "edits/changes/changes.h"
#include "edits/stat/terms.h"
#include "model/face_records.h"
#include "model/number.h"
#include "names/mentions.h"

#include <stdlib.h>

struct builder {
    struct face *face;
    struct face_stat former;
    struct design design;
    struct terms terms;
    struct record table;
    struct arena arena;
    struct buffer text;
    bool failed; /* for want of memory */
};

static const struct array *array_of(size_t list)
{
    return &stat_table.header->arrays[list];
}

/* The lists have been given room for all that they can get. */
static struct record *add_record(struct record_list *list, const struct record_type *type)
{
    list->items[list->count] = record_of_type(type);
    return &list->items[list->count++];
}

static void give_word(struct builder *builder, struct record *record, size_t index,
                      const char *word)
{
    builder->failed |= !record_give_word(record, index, span_of_string(word), &builder->arena);
}

/* Overwrites the builder's text. Empty where the font has no such name. */
static struct span name_text(struct builder *builder, unsigned id)
{
    buffer_truncate(&builder->text, 0);
    names_text(&builder->former.names, id, &builder->text);
    return buffer_span(&builder->text);
}

static size_t index_of_axis(const struct builder *builder, uint32_t tag)
{
    struct record_list axes = builder->table.lists[STAT_AXES];
    size_t index = 0;
    while (index < axes.count && axes.items[index].values[AXIS_TAG] != tag)
        index++;
    return index;
}

/* fvar and STAT must name an axis by one ID. */
static void add_axis(struct builder *builder, const struct fvar *fvar, uint32_t tag)
{
    const struct stat_table *former = &builder->former.table;
    struct record_list *axes = &builder->table.lists[STAT_AXES];
    struct record *axis = add_record(axes, array_of(STAT_AXES)->types);
    struct fvar_axis varied;
    size_t former_index = stat_find_axis(former, tag);
    unsigned id = NO_NAME_ID;
    if (fvar_find_axis(fvar, tag, &varied))
        id = varied.name_id;
    else if (former_index < former->axis_count)
        id = stat_axis(former, former_index).name_id;
    axis->values[AXIS_TAG] = tag;
    axis->values[STAT_AXIS_NAME] = id;
    axis->values[STAT_AXIS_ORDERING] = (int64_t)axes->count - 1;
    const struct registered_axis *known = registered_axis(tag);
    if (id < FIRST_OWN_NAME_ID || !name_text(builder, id).size)
        give_word(builder, axis, STAT_AXIS_NAME, known ? known->name : tag_text(tag).text);
}

static void add_axes(struct builder *builder, const struct fvar *fvar)
{
    const struct stat_table *former = &builder->former.table;
    for (size_t i = 0; i < builder->design.axis_count; i++)
        add_axis(builder, fvar, builder->design.axes[builder->terms.order[i]].tag);
    /* These may be a sibling's. */
    for (size_t i = 0; i < former->axis_count; i++)
        if (index_of_axis(builder, stat_axis(former, i).tag) ==
            builder->table.lists[STAT_AXES].count)
            add_axis(builder, fvar, stat_axis(former, i).tag);
}

static int64_t axis_of_term(const struct builder *builder, const struct term *term)
{
    return (int64_t)index_of_axis(builder, builder->design.axes[term->axis].tag);
}

static struct record *add_value(struct builder *builder, enum stat_format format, unsigned flags)
{
    struct record *value =
        add_record(&builder->table.lists[STAT_VALUES], array_type(array_of(STAT_VALUES), format));
    value->values[VALUE_FORMAT] = format;
    value->values[VALUE_FLAGS] = flags;
    if (format == STAT_COMBINATION) {
        value->lists->items =
            arena_alloc(&builder->arena, builder->table.lists[STAT_AXES].count, sizeof *value);
        builder->failed |= !value->lists->items;
    }
    return value;
}

static void add_position(struct record *value, int64_t axis, int32_t position)
{
    if (value->values[VALUE_FORMAT] != STAT_COMBINATION) {
        value->values[VALUE_AXIS] = axis;
        value->values[VALUE_POSITION] = position;
    } else if (value->lists->items) {
        struct record *part = add_record(value->lists, value->type->arrays->types);
        part->values[POSITION_AXIS] = axis;
        part->values[POSITION_VALUE] = position;
    }
}

static uint32_t former_tag(const struct builder *builder, struct stat_position position)
{
    return stat_axis(&builder->former.table, position.axis).tag;
}

/* Whether the value is a range that says of the term's position what the term does. */
static bool is_range_of(struct builder *builder, const struct stat_value *value,
                        const struct term *term)
{
    if (value->format != STAT_RANGE || !term->is_own || !term->word)
        return false;
    struct stat_position position = stat_position(value, 0);
    return position.value == term->position && position.axis < builder->former.table.axis_count &&
           former_tag(builder, position) == builder->design.axes[term->axis].tag &&
           value->min <= position.value && position.value <= value->max &&
           value->flags == (term->is_elidable ? STAT_ELIDABLE : 0);
}

static void add_term(struct builder *builder, const struct term *term)
{
    const struct terms *terms = &builder->terms;
    const struct stat_value *range = NULL;
    bool has_parts = false;
    for (size_t i = 0; i < terms->count; i++)
        has_parts |= terms->items[i].part_of == term;
    for (size_t i = 0; !has_parts && i < builder->former.table.value_count; i++)
        if (is_range_of(builder, &builder->former.values[i], term))
            range = &builder->former.values[i];
    unsigned flags = term->is_elidable ? STAT_ELIDABLE : 0;
    enum stat_format format = range ? STAT_RANGE : term->is_linked ? STAT_LINKED : STAT_POINT;
    struct record *value = add_value(builder, has_parts ? STAT_COMBINATION : format, flags);
    add_position(value, axis_of_term(builder, term), term->position);
    give_word(builder, value, VALUE_NAME, term->word);
    for (size_t i = 0; i < terms->count; i++)
        if (terms->items[i].part_of == term)
            add_position(value, axis_of_term(builder, &terms->items[i]), terms->items[i].position);
    if (range) {
        value->values[VALUE_MIN] = range->min;
        value->values[VALUE_MAX] = range->max;
    }
    /* A range cannot hold a link, which then takes a second value. */
    if (range && term->is_linked) {
        value = add_value(builder, STAT_LINKED, flags);
        add_position(value, axis_of_term(builder, term), term->position);
        give_word(builder, value, VALUE_NAME, term->word);
    }
    if (value->values[VALUE_FORMAT] == STAT_LINKED)
        value->values[VALUE_LINKED] = term->linked;
}

static bool has_own_style_at(const struct builder *builder, const struct stat_value *value)
{
    const struct design *design = &builder->design;
    size_t axes[MOST_STAT_AXES];
    for (size_t part = 0; part < value->position_count; part++)
        axes[part] = design_find_axis(design, former_tag(builder, stat_position(value, part)));
    for (size_t i = 0; i < design->own_count; i++) {
        size_t part = 0;
        while (part < value->position_count &&
               design->styles[i].positions[axes[part]] == stat_position(value, part).value)
            part++;
        if (part == value->position_count)
            return true;
    }
    return false;
}

/* Whether the value names a position that the face can reach, and that the terms leave open. */
static bool is_worth_keeping(struct builder *builder, const struct stat_value *value)
{
    const struct face_stat *former = &builder->former;
    uint64_t axes = 0; /* a bit for each of the design's */
    if (!value->position_count || !name_text(builder, value->name_id).size)
        return false;
    for (size_t part = 0; part < value->position_count; part++) {
        struct stat_position position = stat_position(value, part);
        if (position.axis >= former->table.axis_count ||
            former->places[position.axis].fvar_axis == SIZE_MAX)
            return false;
        size_t axis = design_find_axis(&builder->design, former_tag(builder, position));
        if (axes >> axis & 1)
            return false;
        axes |= UINT64_C(1) << axis;
    }
    for (size_t i = 0; i < builder->terms.count; i++) {
        const struct term *term = &builder->terms.items[i];
        if (axes >> term->axis & 1 && term->word && term->is_own &&
            names_are_spelt_alike(span_of_string(term->word), buffer_span(&builder->text)))
            return false;
    }
    return !has_own_style_at(builder, value);
}

static void keep_value(struct builder *builder, const struct stat_value *former)
{
    struct record *value = add_value(builder, (enum stat_format)former->format, former->flags);
    value->values[VALUE_NAME] = former->name_id;
    for (size_t part = 0; part < former->position_count; part++) {
        struct stat_position position = stat_position(former, part);
        add_position(value, (int64_t)index_of_axis(builder, former_tag(builder, position)),
                     position.value);
    }
    if (former->format == STAT_LINKED)
        value->values[VALUE_LINKED] = former->linked;
    if (former->format == STAT_RANGE) {
        value->values[VALUE_MIN] = former->min;
        value->values[VALUE_MAX] = former->max;
    }
}

/* By axis and position, and a combination by its first. `offset` keeps equals in their order. */
static int compare_values(const void *left, const void *right)
{
    int64_t keys[2][3];
    for (size_t i = 0; i < 2; i++) {
        const struct record *value = i ? right : left, *part = value->lists->items;
        keys[i][0] = part ? part->values[POSITION_AXIS] : value->values[VALUE_AXIS];
        keys[i][1] = part ? part->values[POSITION_VALUE] : value->values[VALUE_POSITION];
        keys[i][2] = (int64_t)value->offset;
    }
    for (size_t i = 0; i < COUNT_OF(keys[0]); i++)
        if (keys[0][i] != keys[1][i])
            return keys[0][i] < keys[1][i] ? -1 : 1;
    return 0;
}

static void add_values(struct builder *builder)
{
    struct record_list *values = &builder->table.lists[STAT_VALUES];
    for (size_t i = 0; i < builder->terms.count; i++)
        if (builder->terms.items[i].is_own && builder->terms.items[i].word)
            add_term(builder, &builder->terms.items[i]);
    for (size_t i = 0; i < builder->former.table.value_count; i++)
        if (is_worth_keeping(builder, &builder->former.values[i]))
            keep_value(builder, &builder->former.values[i]);
    for (size_t i = 0; i < values->count; i++) {
        values->items[i].offset = i;
        if (values->items[i].values[VALUE_FORMAT] == STAT_COMBINATION)
            builder->table.values[0] = STAT_VERSION_WITH_COMBINATIONS;
    }
    qsort(values->items, values->count, sizeof *values->items, compare_values);
}

static bool fill_table(struct builder *builder, struct report *report)
{
    const struct stat_table *former = &builder->former.table;
    struct record *table = &builder->table;
    struct fvar fvar = {0};
    struct span bytes;
    if (face_has_table(builder->face, TAG_FVAR) &&
        face_table(builder->face, TAG_FVAR, &bytes, NULL))
        fvar_parse(bytes, &fvar);
    builder->former.names = face_names_or_none(builder->face, &builder->arena);
    *table = record_of_type(stat_table.header);
    table->lists[STAT_AXES].items = arena_alloc(
        &builder->arena, builder->design.axis_count + former->axis_count, sizeof *table);
    table->lists[STAT_VALUES].items =
        arena_alloc(&builder->arena, 2 * builder->terms.count + former->value_count, sizeof *table);
    if (!table->lists[STAT_AXES].items || !table->lists[STAT_VALUES].items)
        return report_no_memory(report);
    add_axes(builder, &fvar);
    add_values(builder);
    give_word(builder, table, STAT_FALLBACK, builder->terms.plain_name);
    return !(builder->failed || builder->text.failed) || report_no_memory(report);
}

bool stat_build(struct face *face, const struct style_survey *survey, struct report *report)
{
    struct builder builder = {face};
    struct arena *arena = &builder.arena;
    bool ok = face_stat_read(face, arena, &builder.former, report) &&
              design_gather(face, survey, &builder.former, arena, &builder.design, report) &&
              terms_find(&builder.design, arena, &builder.terms, report) &&
              fill_table(&builder, report) &&
              record_words_resolve(face, &stat_table, &builder.table, report) &&
              face_put_records(face, &stat_table, &builder.table, report);
    buffer_free(&builder.text);
    arena_free(arena);
    return ok;
}
