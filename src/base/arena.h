/* Memory that is freed all at once. A zeroed arena is empty and ready. */
#ifndef OTMETA_BASE_ARENA_H
#define OTMETA_BASE_ARENA_H

#include "base/bytes.h"

struct arena {
    struct arena_block *blocks;
};

/* Each of these returns NULL when memory runs out. */

/* Zeroed room for `count` items. */
void *arena_alloc(struct arena *arena, size_t count, size_t item_size);
/* A copy with a NUL after it. */
uint8_t *arena_copy(struct arena *arena, struct span bytes);
char *arena_string(struct arena *arena, const char *string);
/* Room for item number `count` in an array that only this function has grown, from NULL and one
 * item at a time. Returns the array, which may have moved. */
void *arena_grow(struct arena *arena, void *items, size_t count, size_t item_size);

/* Takes over memory from malloc. Frees it and returns false if it is NULL or memory runs out. */
bool arena_adopt(struct arena *arena, void *memory);
/* Takes over all of `other`, which is left empty and ready. */
void arena_absorb(struct arena *arena, struct arena *other);
void arena_free(struct arena *arena);

#endif
