/* https://learn.microsoft.com/typography/opentype/spec/stat#axis-value-tables */
#include "measure/stat_words.h"

#include "model/face_records.h"
#include "model/number.h"
#include "model/style_link.h"
#include "tables/classes.h"

size_t stat_find_axis(const struct stat_table *table, uint32_t tag)
{
    size_t index = 0;
    while (index < table->axis_count && stat_axis(table, index).tag != tag)
        index++;
    return index;
}

bool stat_range_holds(const struct stat_value *value, int32_t position)
{
    return value->format == STAT_RANGE && position >= value->min && position <= value->max;
}

/* What OS/2 and post say, for a STAT that lists the whole family's values. */
static bool position_by_fields(struct face *face, uint32_t tag, int32_t *position)
{
    int64_t value = 0;
    if (tag == AXIS_ITALIC)
        value = style_is_italic(face_style(face)) ? FIXED_ONE : 0;
    else if (tag == AXIS_WEIGHT && face_number(face, OS2_usWeightClass, &value))
        value *= FIXED_ONE;
    else if (tag == AXIS_WIDTH && face_number(face, OS2_usWidthClass, &value))
        value = width_class_position(value);
    else if (tag != AXIS_SLANT || !face_number(face, POST_italicAngle, &value))
        return false;
    *position = (int32_t)value;
    return value <= INT32_MAX;
}

/* On an axis that fvar lacks, a face stands where its STAT's only value does. */
static struct stat_place fixed_place(struct face *face, const struct face_stat *stat, size_t axis)
{
    struct stat_place place = {SIZE_MAX};
    for (size_t i = 0; i < stat->table.value_count; i++) {
        const struct stat_value *value = &stat->values[i];
        for (size_t part = 0; part < value->position_count; part++) {
            struct stat_position position = stat_position(value, part);
            if (position.axis != axis || value->flags & STAT_OLDER_SIBLING)
                continue;
            if (place.is_known && place.position != position.value) {
                place.is_known =
                    position_by_fields(face, stat_axis(&stat->table, axis).tag, &place.position);
                return place;
            }
            place.is_known = true;
            place.position = position.value;
        }
    }
    return place;
}

static struct stat_place find_place(struct face *face, const struct face_stat *stat, size_t axis)
{
    const struct fvar *fvar = &stat->fvar;
    for (size_t i = 0; i < fvar->axis_count; i++) {
        if (fvar_axis(fvar, i).tag != stat_axis(&stat->table, axis).tag)
            continue;
        struct stat_place place = {i, true, fvar_axis(fvar, i).default_value};
        for (size_t instance = 1; instance < fvar->instance_count && !place.moves; instance++)
            place.moves = fvar_coordinate(fvar, instance, i) != fvar_coordinate(fvar, 0, i);
        return place;
    }
    return fixed_place(face, stat, axis);
}

bool face_stat_read(struct face *face, struct arena *arena, struct face_stat *stat,
                    struct report *report)
{
    struct face_stat found = {0};
    struct span bytes;
    *stat = found;
    if (!face_has_table(face, TAG_STAT) || !face_table(face, TAG_STAT, &bytes, NULL) ||
        !stat_parse(bytes, &found.table) || found.table.axis_count > MOST_STAT_AXES)
        return true;
    if (face_has_table(face, TAG_FVAR) && face_table(face, TAG_FVAR, &bytes, NULL))
        fvar_parse(bytes, &found.fvar);
    found.names = face_names_or_none(face, arena);
    found.values = arena_alloc(arena, found.table.value_count, sizeof *found.values);
    found.places = arena_alloc(arena, found.table.axis_count, sizeof *found.places);
    if (!found.values || !found.places)
        return report_no_memory(report);
    for (size_t i = 0; i < found.table.value_count; i++)
        found.values[i] = stat_value(&found.table, i);
    for (size_t axis = 0; axis < found.table.axis_count; axis++)
        found.places[axis] = find_place(face, &found, axis);
    *stat = found;
    return true;
}

/* How well a value fits: 0 not at all, 1 by its range, and more for each axis that it is exactly
 * on, since a combination takes the place of the words of its axes. */
static size_t fit(const struct face_stat *stat, const struct stat_value *value, size_t instance)
{
    if (value->flags & STAT_OLDER_SIBLING || !value->position_count)
        return 0;
    for (size_t part = 0; part < value->position_count; part++) {
        struct stat_position position = stat_position(value, part);
        if (position.axis >= stat->table.axis_count || !stat->places[position.axis].is_known)
            return 0;
        const struct stat_place *place = &stat->places[position.axis];
        int32_t at = instance == STAT_OF_FACE || place->fvar_axis == SIZE_MAX
                         ? place->position
                         : fvar_coordinate(&stat->fvar, instance, place->fvar_axis);
        if (at != position.value)
            return stat_range_holds(value, at);
    }
    return 1 + value->position_count;
}

/* Each axis gets the value that fits best. Where two ranges touch, that is the higher one. */
static void choose_for_axes(const struct face_stat *stat, size_t instance,
                            const struct stat_value **chosen)
{
    size_t fits[MOST_STAT_AXES] = {0};
    for (size_t i = 0; i < stat->table.value_count; i++) {
        const struct stat_value *value = &stat->values[i];
        size_t its_fit = fit(stat, value, instance);
        for (size_t part = 0; its_fit && part < value->position_count; part++) {
            size_t axis = stat_position(value, part).axis;
            if (its_fit > fits[axis] ||
                (its_fit == 1 && fits[axis] == 1 && value->min > chosen[axis]->min)) {
                fits[axis] = its_fit;
                chosen[axis] = value;
            }
        }
    }
}

/* The axis whose word comes next, of those that still have a value; else the number of axes. */
static size_t next_axis(const struct stat_table *table, const struct stat_value **chosen)
{
    size_t next = table->axis_count;
    for (size_t axis = 0; axis < table->axis_count; axis++)
        if (chosen[axis] && (next == table->axis_count ||
                             stat_axis(table, axis).ordering < stat_axis(table, next).ordering))
            next = axis;
    return next;
}

bool stat_choose(const struct face_stat *stat, size_t instance, struct stat_choice *choice)
{
    const struct stat_value *chosen[MOST_STAT_AXES] = {0};
    size_t axis_count = stat->table.axis_count;
    choice->count = 0;
    choose_for_axes(stat, instance, chosen);
    for (size_t axis = 0; axis < axis_count; axis++)
        if (!chosen[axis] && stat->places[axis].moves)
            return false;
    for (size_t next; (next = next_axis(&stat->table, chosen)) < axis_count;) {
        const struct stat_value *value = chosen[next];
        choice->values[choice->count++] = value;
        for (size_t axis = 0; axis < axis_count; axis++)
            if (chosen[axis] == value)
                chosen[axis] = NULL;
    }
    return choice->count > 0;
}

bool stat_words(const struct face_stat *stat, size_t instance, struct buffer *words)
{
    struct stat_choice choice;
    size_t start = words->size;
    if (!stat_choose(stat, instance, &choice))
        return false;
    for (size_t i = 0; i < choice.count; i++) {
        if (choice.values[i]->flags & STAT_ELIDABLE)
            continue;
        buffer_append_string(words, words->size > start ? " " : "");
        if (!names_text(&stat->names, choice.values[i]->name_id, words)) {
            buffer_truncate(words, start);
            return false;
        }
    }
    /* Version 1.0 has no fallback. */
    if (words->size == start && !names_text(&stat->names, stat->table.fallback_name_id, words))
        buffer_append_string(words, style_subfamily(STYLE_REGULAR));
    return true;
}

bool stat_only_weight(const struct face_stat *stat, struct buffer *word)
{
    size_t axis = stat_find_axis(&stat->table, AXIS_WEIGHT), count = 0;
    unsigned name_id = 0;
    for (size_t i = 0; i < stat->table.value_count; i++) {
        if (stat->values[i].position_count == 1 &&
            stat_position(&stat->values[i], 0).axis == axis) {
            name_id = stat->values[i].name_id;
            count++;
        }
    }
    return !stat->fvar.axis_count && count == 1 && names_text(&stat->names, name_id, word);
}
