#include "model/name_uses.h"

#include <stdlib.h>

static int compare_uses(const void *left, const void *right)
{
    const struct name_use *a = left, *b = right;
    if (a->id != b->id)
        return a->id - b->id;
    if (a->kind != b->kind)
        return (int)a->kind - (int)b->kind;
    if (a->index != b->index)
        return a->index < b->index ? -1 : 1;
    if (a->tag != b->tag)
        return a->tag < b->tag ? -1 : 1;
    return (a->table > b->table) - (a->table < b->table);
}

bool face_name_uses(struct face *face, struct arena *arena, struct name_uses *uses,
                    struct report *report)
{
    struct buffer found = {0};
    *uses = (struct name_uses){0};
    for (const uint32_t *tag = name_referring_tables; *tag; tag++) {
        struct span bytes;
        if (face_has_table(face, *tag) &&
            !(face_table(face, *tag, &bytes, NULL) && name_references_read(*tag, bytes, &found)))
            uses->is_partial = true;
    }
    size_t count = found.size / sizeof *uses->items;
    if (!count && !found.failed)
        return true;
    struct name_use *items = buffer_release(&found);
    if (!arena_adopt(arena, items))
        return report_no_memory(report);
    qsort(items, count, sizeof *items, compare_uses);
    /* A feature is listed once for each script and language. */
    for (size_t i = 0; i < count; i++)
        if (!uses->count || compare_uses(&items[uses->count - 1], &items[i]) != 0)
            items[uses->count++] = items[i];
    uses->items = items;
    return true;
}

bool names_find_uses(struct face *face, const struct name_table *names, struct arena *arena,
                     struct name_uses *uses, struct report *report)
{
    *uses = (struct name_uses){0};
    for (size_t i = 0; i < names->count; i++)
        if (names->records[i].key.id >= FIRST_OWN_NAME_ID)
            return face_name_uses(face, arena, uses, report);
    return true;
}

static size_t first_from(const struct name_uses *uses, unsigned id)
{
    size_t low = 0, high = uses->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (uses->items[middle].id < id)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct name_uses name_uses_of(const struct name_uses *uses, unsigned id)
{
    size_t first = first_from(uses, id), count = first_from(uses, id + 1) - first;
    return (struct name_uses){count ? uses->items + first : NULL, count, uses->is_partial};
}

void name_uses_format(struct name_uses uses, struct buffer *out)
{
    enum {
        MOST_SHOWN = 4
    };
    for (size_t i = 0; i < uses.count && i < MOST_SHOWN; i++) {
        buffer_append_string(out, i ? ", " : "");
        name_use_format(&uses.items[i], out);
    }
    if (uses.count > MOST_SHOWN)
        buffer_printf(out, " and %zu more", uses.count - MOST_SHOWN);
}

void name_id_describe(const struct name_uses *uses, unsigned id, struct buffer *out)
{
    if (id >= FIRST_OWN_NAME_ID)
        name_uses_format(name_uses_of(uses, id), out);
    else if (name_id_word(id))
        buffer_append_string(out, name_id_word(id));
}
