/* A face's name records, sorted for code that looks up many of them. */
#ifndef OTMETA_MODEL_NAME_INDEX_H
#define OTMETA_MODEL_NAME_INDEX_H

#include "model/change.h"

struct name_index {
    struct name_table table;
    const struct name_record **by_id; /* then by key, then in stored order */
};

/* Positions in `by_id`. */
struct name_range {
    size_t first, end;
};

bool name_index_open(struct name_index *names, struct face *face, struct arena *arena,
                     struct report *report);
/* The records that match the pattern as far as its first wildcard, taking the id first. */
struct name_range name_index_range(const struct name_index *names, struct name_pattern pattern);
/* As names_pick, without a pass over all records. */
const struct name_record *name_index_pick(const struct name_index *names,
                                          struct name_pattern pattern);
/* The record with another id for the same platform, encoding and language, or NULL. */
const struct name_record *name_index_sibling(const struct name_index *names, struct name_key key,
                                             uint16_t id);
/* Adds the change, if one is needed, that gives `text` to the record at `position` and to no
 * duplicate of it. */
bool name_index_add_change(const struct name_index *names, size_t position, struct span text,
                           struct change_list *changes, struct report *report);

#endif
