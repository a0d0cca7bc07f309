#include "model/name_index.h"

#include <stdlib.h>

static int compare_by_id(const void *left, const void *right)
{
    const struct name_record *a = *(const struct name_record *const *)left;
    const struct name_record *b = *(const struct name_record *const *)right;
    int order = a->key.id != b->key.id ? a->key.id - b->key.id : name_key_compare(a->key, b->key);
    return order ? order : (a > b) - (a < b);
}

/* Compares as far as the pattern's first wildcard. */
static int compare_with_pattern(struct name_key key, struct name_pattern pattern)
{
    const int32_t found[] = {key.id, key.platform, key.encoding, key.language};
    const int32_t wanted[] = {pattern.id, pattern.platform, pattern.encoding, pattern.language};
    for (size_t i = 0; i < COUNT_OF(wanted) && wanted[i] != NAME_ANY; i++)
        if (found[i] != wanted[i])
            return found[i] - wanted[i];
    return 0;
}

/* The first record that compares as `least` or more. */
static size_t search(const struct name_index *names, struct name_pattern pattern, int least)
{
    size_t low = 0;
    for (size_t high = names->table.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (compare_with_pattern(names->by_id[middle]->key, pattern) < least)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool name_index_open(struct name_index *names, struct face *face, struct arena *arena,
                     struct report *report)
{
    if (!face_names(face, arena, &names->table, report))
        return false;
    size_t count = names->table.count;
    names->by_id = arena_alloc(arena, count, sizeof(struct name_record *));
    if (!names->by_id)
        return report_no_memory(report);
    for (size_t i = 0; i < count; i++)
        names->by_id[i] = &names->table.records[i];
    qsort(names->by_id, count, sizeof(struct name_record *), compare_by_id);
    return true;
}

struct name_range name_index_range(const struct name_index *names, struct name_pattern pattern)
{
    return (struct name_range){search(names, pattern, 0), search(names, pattern, 1)};
}

const struct name_record *name_index_pick(const struct name_index *names,
                                          struct name_pattern pattern)
{
    const struct name_record *best = NULL;
    struct name_range range = name_index_range(names, pattern);
    for (size_t i = range.first; i < range.end; i++)
        if (name_pattern_matches(pattern, names->by_id[i]->key) &&
            name_is_better(&names->table, names->by_id[i], best))
            best = names->by_id[i];
    return best;
}

const struct name_record *name_index_sibling(const struct name_index *names, struct name_key key,
                                             uint16_t id)
{
    key.id = id;
    struct name_range range = name_index_range(names, name_pattern_of_key(key));
    return range.first < range.end ? names->by_id[range.first] : NULL;
}

bool name_index_add_change(const struct name_index *names, size_t position, struct span text,
                           struct change_list *changes, struct report *report)
{
    struct buffer scratch = {0};
    bool is_as_asked = name_reads_as(names->by_id[position], text, &scratch);
    buffer_free(&scratch);
    if (is_as_asked)
        return true;
    struct change change = {CHANGE_NAME_TEXT,
                            .name = name_pattern_of_key(names->by_id[position]->key), .data = text};
    change.occurrence = (unsigned)(position - search(names, change.name, 0)) + 1;
    return change_list_add(changes, change, report);
}
