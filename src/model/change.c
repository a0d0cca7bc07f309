#include "model/change.h"

/* Changes come in runs from one file, which then share one copy of its name. */
static const char *keep_file_name(struct change_list *list, const char *file)
{
    const char *previous = list->count ? list->items[list->count - 1].file : NULL;
    return previous && strcmp(previous, file) == 0 ? previous : arena_string(&list->arena, file);
}

bool change_list_add(struct change_list *list, struct change change, struct report *report)
{
    if (!change.file && report) {
        change.file = report->place.file;
        change.line = report->place.line;
    }
    if (change.file) {
        change.file = keep_file_name(list, change.file);
        if (!change.file)
            return report_no_memory(report);
    }
    if (change.kind != CHANGE_FIELD) {
        change.data.data = arena_copy(&list->arena, change.data);
        if (!change.data.data)
            return report_no_memory(report);
    }
    struct change *items = arena_grow(&list->arena, list->items, list->count, sizeof *items);
    if (!items)
        return report_no_memory(report);
    list->items = items;
    items[list->count++] = change;
    return true;
}

bool change_list_add_number(struct change_list *list, const struct field *field, int64_t number,
                            struct report *report)
{
    return change_list_add(list, (struct change){.field = field, .number = number}, report);
}

bool change_list_add_bits(struct change_list *list, const struct field *field, uint32_t mask,
                          uint32_t bits, struct report *report)
{
    struct change change = {.field = field, .number = bits & mask, .mask = mask};
    return mask == 0 || change_list_add(list, change, report);
}

bool change_list_has(const struct change_list *list, enum change_kind kind)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].kind == kind)
            return true;
    return false;
}

void change_list_free(struct change_list *list)
{
    arena_free(&list->arena);
    *list = (struct change_list){0};
}
