#include "model/compare.h"

/* The array's key, or else the record's first name. NULL in a record of an unknown format. */
static const int64_t *identity(const struct array *array, const struct record *record)
{
    for (size_t i = 0; i < record->type->field_count; i++)
        if (array->key ? &record->type->fields[i] == array->key
                       : record->type->fields[i].is_name_id)
            return &record->values[i];
    return NULL;
}

static bool are_equal(const struct array *array, const struct record *a, const struct record *b)
{
    (void)array;
    return records_equal(a, b);
}

static bool share_identity(const struct array *array, const struct record *a,
                           const struct record *b)
{
    const int64_t *first = identity(array, a), *second = identity(array, b);
    return first && second && *first == *second;
}

/* An entry under another tag is another entry, whatever its data. */
static bool differ_in_name(const struct array *array, const struct record *a,
                           const struct record *b)
{
    if (a->type != b->type || a->type->data_offset)
        return false;
    struct record renamed = *a;
    for (size_t i = 0; i < a->type->field_count; i++)
        if (a->type->fields[i].is_name_id || &a->type->fields[i] == array->key)
            renamed.values[i] = b->values[i];
    return records_equal(&renamed, b);
}

static size_t *unpaired_places(struct arena *arena, size_t count)
{
    size_t *places = arena_alloc(arena, count, sizeof *places);
    for (size_t i = 0; places && i < count; i++)
        places[i] = UNPAIRED;
    return places;
}

bool records_pair(const struct array *array, struct record_list old, struct record_list new,
                  struct arena *arena, struct record_pairs *pairs)
{
    static bool (*const tests[])(const struct array *, const struct record *,
                                 const struct record *) = {are_equal, share_identity,
                                                           differ_in_name};
    pairs->old_of = unpaired_places(arena, new.count);
    pairs->new_of = unpaired_places(arena, old.count);
    if (!pairs->old_of || !pairs->new_of)
        return false;
    for (size_t test = 0; test < COUNT_OF(tests); test++) {
        for (size_t i = 0; i < new.count; i++) {
            for (size_t j = 0; j < old.count && pairs->old_of[i] == UNPAIRED; j++) {
                if (pairs->new_of[j] == UNPAIRED &&
                    tests[test](array, &old.items[j], &new.items[i])) {
                    pairs->old_of[i] = j;
                    pairs->new_of[j] = i;
                }
            }
        }
    }
    return true;
}
