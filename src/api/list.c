#include "api/handles.h"

#include <inttypes.h>
#include <stdlib.h>

struct cell {
    const char *column, *text;
    size_t size;
    struct cell *next;
};

void list_add_row(otmeta_list *list)
{
    struct cell **rows = list->failed ? NULL
                                      : arena_grow(&list->arena, (void *)list->rows, list->count,
                                                   sizeof(struct cell *));
    list->failed = !rows;
    if (rows) {
        list->rows = rows;
        rows[list->count++] = NULL;
    }
}

void list_put(otmeta_list *list, const char *column, struct span text)
{
    struct cell *cell = arena_alloc(&list->arena, 1, sizeof *cell);
    const char *copy = (const char *)arena_copy(&list->arena, text);
    if (list->failed || !cell || !copy) {
        list->failed = true;
        return;
    }
    struct cell **end = &list->rows[list->count - 1];
    while (*end)
        end = &(*end)->next;
    *cell = (struct cell){column, copy, text.size};
    *end = cell;
}

void list_put_string(otmeta_list *list, const char *column, const char *string)
{
    if (string)
        list_put(list, column, span_of_string(string));
}

void list_put_buffer(otmeta_list *list, const char *column, struct buffer *text)
{
    list->failed |= text->failed;
    list_put(list, column, buffer_span(text));
    buffer_free(text);
}

void list_put_number(otmeta_list *list, const char *column, uint64_t number)
{
    struct buffer text = {0};
    buffer_printf(&text, "%" PRIu64, number);
    list_put_buffer(list, column, &text);
}

bool list_hand_over(bool ok, otmeta_list *list, otmeta_list **result, struct report *report)
{
    otmeta_list *moved = ok && result && !list->failed ? malloc(sizeof *moved) : NULL;
    if (moved)
        *moved = *list;
    else
        arena_free(&list->arena);
    if (result)
        *result = moved;
    return ok && (moved || !result || report_no_memory(report));
}

const struct finding *list_finding(const otmeta_list *list, size_t row)
{
    if (row >= otmeta_list_count(list) || row < list->count - list->finding_count)
        return NULL;
    return &list->findings[row - (list->count - list->finding_count)];
}

size_t otmeta_list_count(const otmeta_list *list)
{
    return list ? list->count : 0;
}

const char *otmeta_list_column(const otmeta_list *list, size_t row, size_t index)
{
    const struct cell *cell = row < otmeta_list_count(list) ? list->rows[row] : NULL;
    for (; cell && index; index--)
        cell = cell->next;
    return cell ? cell->column : NULL;
}

const char *otmeta_list_get(const otmeta_list *list, size_t row, const char *column, size_t *size)
{
    const struct cell *cell = row < otmeta_list_count(list) ? list->rows[row] : NULL;
    while (cell && strcmp(cell->column, column) != 0)
        cell = cell->next;
    if (size)
        *size = cell ? cell->size : 0;
    return cell ? cell->text : NULL;
}

void otmeta_list_free(otmeta_list *list)
{
    if (list)
        arena_free(&list->arena);
    free(list);
}
