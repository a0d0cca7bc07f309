#include "base/arena.h"

#include <stdlib.h>

/* One allocation a request, so that sanitizers see every overrun. */
struct arena_block {
    struct arena_block *next;
    void *adopted;
    max_align_t contents[];
};

enum {
    FIRST_ARRAY_CAPACITY = 8
};

void *arena_alloc(struct arena *arena, size_t count, size_t item_size)
{
    if (item_size && count > SIZE_MAX / 2 / item_size)
        return NULL;
    struct arena_block *block = calloc(1, sizeof *block + count * item_size);
    if (!block)
        return NULL;
    block->next = arena->blocks;
    arena->blocks = block;
    return block->contents;
}

uint8_t *arena_copy(struct arena *arena, struct span bytes)
{
    uint8_t *copy = arena_alloc(arena, bytes.size + 1, 1);
    if (copy && bytes.size)
        memcpy(copy, bytes.data, bytes.size);
    return copy;
}

char *arena_string(struct arena *arena, const char *string)
{
    return (char *)arena_copy(arena, span_of_string(string));
}

void *arena_grow(struct arena *arena, void *items, size_t count, size_t item_size)
{
    /* Capacities are powers of two, so the count alone tells when the array is full. */
    bool full = count >= FIRST_ARRAY_CAPACITY && (count & (count - 1)) == 0;
    if (items && !full)
        return items;
    void *grown = arena_alloc(arena, full ? count * 2 : FIRST_ARRAY_CAPACITY, item_size);
    if (grown && items)
        memcpy(grown, items, count * item_size);
    return grown;
}

bool arena_adopt(struct arena *arena, void *memory)
{
    if (!memory || !arena_alloc(arena, 0, 0)) {
        free(memory);
        return false;
    }
    arena->blocks->adopted = memory;
    return true;
}

void arena_absorb(struct arena *arena, struct arena *other)
{
    struct arena_block **end = &other->blocks;
    while (*end)
        end = &(*end)->next;
    *end = arena->blocks;
    arena->blocks = other->blocks;
    other->blocks = NULL;
}

void arena_free(struct arena *arena)
{
    while (arena->blocks) {
        struct arena_block *next = arena->blocks->next;
        free(arena->blocks->adopted);
        free(arena->blocks);
        arena->blocks = next;
    }
}
