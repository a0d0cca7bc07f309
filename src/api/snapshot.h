/* A font as it would be saved. The rules for files and the table directory read the container,
 * which knows nothing of edits in memory. */
#ifndef OTMETA_API_SNAPSHOT_H
#define OTMETA_API_SNAPSHOT_H

#include "model/font.h"

struct snapshot {
    struct font *font; /* the font itself, where it has no edit */
    struct font *copy;
    struct buffer bytes;
};

/* Appends the bytes that a save would write. */
bool snapshot_write(struct font *font, struct buffer *bytes, struct report *report);
/* The caller frees the snapshot, even on failure. */
bool snapshot_take(struct snapshot *snapshot, struct font *font, struct report *report);
void snapshot_free(struct snapshot *snapshot);

#endif
