#include "model/table_draft.h"

#include "base/text.h"

struct place draft_enter(const struct table_draft *draft, const struct record *record, size_t index,
                         struct report *report)
{
    unsigned line = index < MOST_RECORD_FIELDS ? record->lines[index] : 0;
    line = line ? line : record->line;
    return report_enter_line(report, draft->file, line ? line : draft->header.line);
}

struct merge {
    const struct table_draft *draft;
    const struct record *old;
    struct record *merged;
    struct arena *arena;
    struct report *report;
};

static bool refuse_tag(const struct merge *merge, const struct record *at, const char *cause,
                       int64_t tag, const char *advice)
{
    struct place outer = draft_enter(merge->draft, at, SIZE_MAX, merge->report);
    report_error(merge->report, "bad-patch", "%s '%s'; %s", cause, tag_text((uint32_t)tag).text,
                 advice);
    report_restore(merge->report, outer);
    return false;
}

/* Puts the first record with the tag that is not yet taken at `place`. Fonts may repeat a tag. */
static bool move_to_place(struct record_list list, size_t place, int64_t tag)
{
    size_t found = place;
    while (found < list.count && list.items[found].values[0] != tag)
        found++;
    if (found >= list.count)
        return false;
    struct record moved = list.items[found];
    memmove(&list.items[place + 1], &list.items[place], (found - place) * sizeof moved);
    list.items[place] = moved;
    return true;
}

/* Brings an instance's coordinates into the order of the axes. */
static bool align(const struct merge *merge, const struct array *array, const struct record *owner,
                  struct record_list list)
{
    size_t which = (size_t)(array->parallel - merge->merged->type->arrays);
    struct record_list axes = merge->merged->lists[which];
    struct record_list former = merge->old ? merge->old->lists[which] : axes;
    size_t placed = 0;
    for (; placed < axes.count; placed++) {
        int64_t tag = axes.items[placed].values[0];
        /* An axis that the patch gives a new tag may still go by its old one. */
        if (!move_to_place(list, placed, tag) &&
            !(former.count == axes.count &&
              move_to_place(list, placed, former.items[placed].values[0])))
            break;
        list.items[placed].values[0] = tag;
    }
    for (size_t i = placed; i < list.count; i++) {
        size_t axis = placed;
        while (axis < axes.count && axes.items[axis].values[0] != list.items[i].values[0])
            axis++;
        if (axis == axes.count)
            return refuse_tag(merge, &list.items[i], "no axis is left for the coordinate",
                              list.items[i].values[0],
                              "an instance has one for each axis of fvar, and no other");
    }
    return placed == axes.count ||
           refuse_tag(merge, owner, "the instance has no coordinate on the axis",
                      axes.items[placed].values[0], "add one");
}

static bool own_lists(const struct merge *merge, struct record *record)
{
    bool ok = true;
    for (size_t i = 0; i < record->type->array_count; i++) {
        struct record_list *list = &record->lists[i];
        struct record *items = arena_alloc(merge->arena, list->count, sizeof *items);
        if (!items)
            return report_no_memory(merge->report);
        if (list->count)
            memcpy(items, list->items, list->count * sizeof *items);
        list->items = items;
        for (size_t j = 0; j < list->count; j++)
            ok &= own_lists(merge, &items[j]);
        if (record->type->arrays[i].parallel)
            ok &= align(merge, &record->type->arrays[i], record, *list);
    }
    return ok;
}

/* Puts the old records whose tags the list lacks among its own, in the order of the tags. */
static bool keep_other_tags(const struct array *array, struct record_list old,
                            struct record_list *list, struct arena *arena)
{
    struct record_list given = *list;
    list->items = arena_alloc(arena, old.count + given.count, sizeof *list->items);
    if (!list->items)
        return false;
    memcpy(list->items, given.items, given.count * sizeof *list->items);
    for (size_t i = 0; i < old.count; i++) {
        size_t same = 0;
        while (same < given.count && given.items[same].values[0] != old.items[i].values[0])
            same++;
        if (same == given.count)
            list->items[list->count++] = old.items[i];
    }
    record_list_sort(array, *list);
    return true;
}

bool draft_merge(const struct table_draft *draft, const struct record *old, struct arena *arena,
                 struct record *merged, struct report *report)
{
    const struct record_type *type = draft->table->header;
    *merged = draft->header;
    for (size_t i = 0; old && i < type->field_count; i++)
        if (!(merged->given >> i & 1) && type->fields[i].since <= (uint16_t)merged->values[0])
            merged->values[i] = old->values[i];
    for (size_t i = 0; old && i < type->array_count; i++) {
        if (!merged->lists[i].is_given && (!draft->is_complete || type->arrays[i].is_structural)) {
            merged->lists[i] = old->lists[i];
            merged->lists[i].is_given = false;
        }
    }
    if (old && draft->keeps_other_tags &&
        !keep_other_tags(type->arrays, old->lists[0], &merged->lists[0], arena))
        return report_no_memory(report);
    return own_lists(&(struct merge){draft, old, merged, arena, report}, merged);
}
