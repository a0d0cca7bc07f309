/* The one path by which the command and the library change a font. */
#ifndef OTMETA_JOBS_EDIT_H
#define OTMETA_JOBS_EDIT_H

#include "edits/patch.h"
#include "model/compare.h"

/* Stages all of the patch, unless it is refused. The caller then commits it, or rolls back. */
bool edit_stage(const struct patch *patch, struct font *font, struct report *report);
/* Warns of each fault that the staged patch brings. On failure the font is as it was. */
bool edit_commit(const struct patch *patch, struct font *font, struct report *report);
/* Fails where the report is strict, and holds a warning whose id was not allowed. */
bool edit_heeds_warnings(const struct patch_options *options, struct report *report);
/* Stages and commits, with no judge of the effects. */
bool edit_apply(const struct patch *patch, struct font *font, struct report *report);
/* Gives the messages that applying and saving would, and leaves the font as it was. */
bool edit_rehearse(const struct patch *patch, struct font *font, struct report *report);

/* What the edits since a font was opened have changed. */

/* A difference in one face, or with ALL_FACES a change to the whole file, told in words. */
struct made_change {
    size_t face;
    const struct difference *difference;
    const char *subject, *old, *new;
};

typedef void change_visitor(const struct made_change *change, void *context);

bool changes_list(struct font *font, change_visitor *visit, void *context, struct report *report);

/* A font as it would be saved. The rules for files and the table directory read the container,
 * which knows nothing of edits in memory. */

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
