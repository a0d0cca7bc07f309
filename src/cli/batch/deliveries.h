/* The staged files of a run, put in place family by family. */
#ifndef OTMETA_CLI_DELIVERIES_H
#define OTMETA_CLI_DELIVERIES_H

#include "base/staged.h"

enum delivery_state {
    DELIVERY_NONE,    /* the font has nothing to write */
    DELIVERY_WAITING, /* its file is staged */
    DELIVERY_DONE,
    DELIVERY_DROPPED /* it had a file, which will never be put in place */
};

struct delivery {
    const char *font;   /* for messages */
    const char *target; /* a real path */
    size_t family;      /* the same for the fonts that are written together, or not at all */
    enum delivery_state state;
    struct staged_file *file; /* while it waits */
    bool replaces;            /* a file, so its folder is synced */
};

/* One for each font of the run, in its order. */
struct deliveries {
    struct delivery *items;
    size_t count;
};

void delivery_drop(struct delivery *delivery);
/* Frees the files that still wait, and leaves them on the disk for the next run. */
void deliveries_leave(struct deliveries deliveries);
size_t deliveries_count(struct deliveries deliveries, enum delivery_state state);

/* Drops each family of which a file is known not to go in place. */
bool deliveries_check(struct deliveries deliveries, struct report *report);
/* Puts the waiting files in place. One that fails goes on waiting, unless its target has changed.
 */
bool deliveries_make(struct deliveries deliveries, struct report *report);
/* Waits until the disk has the names in the folders where files replace others. */
bool deliveries_sync(struct deliveries deliveries, struct report *report);

#endif
