/* Which faces of a font a job works on: one by its number, or those that meet conditions. */
#ifndef OTMETA_JOBS_WHERE_H
#define OTMETA_JOBS_WHERE_H

#include "edits/patch.h"

struct condition;

/* Adds a condition such as `fsType!=0` to the list, which starts as NULL. It is kept in `arena`,
 * and borrows `text`. `now` is as in patch_options. */
bool where_add(struct condition **list, const char *text, const int64_t *now, struct arena *arena,
               struct report *report);

/* Whether the conditions on `path` hold, which can be told before the font is opened. */
bool where_takes_path(const struct condition *conditions, const char *path);

struct selection {
    size_t face;                  /* or ALL_FACES */
    struct condition *conditions; /* all must hold */
    bool skip_missing;            /* a font without that face is a notice */
};

/* Gives one flag for each face, which lasts until the font is closed. LOOKUP_ABSENT where none is
 * set. */
enum lookup where_select(struct selection selection, struct font *font, const bool **selected,
                         struct report *report);

#endif
