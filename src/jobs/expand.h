/* Assignments whose values are templates, and so differ from face to face. */
#ifndef OTMETA_JOBS_EXPAND_H
#define OTMETA_JOBS_EXPAND_H

#include "edits/patch.h"

/* A zeroed one is empty and ready. Threads may share it once it is filled. */
struct expansions {
    struct arena arena;
    struct expansion *items;
    size_t count;
};

/* Adds FIELD=VALUE, and borrows the value. One without a brace goes into `plain`. */
bool expansions_add(struct expansions *expansions, struct patch *plain, struct span field,
                    struct span value, struct report *report);
/* Adds to `patch` the values for each face that it selects, from the font as it is before it. */
bool expansions_resolve(const struct expansions *expansions, struct font *font, struct patch *patch,
                        struct report *report);
void expansions_free(struct expansions *expansions);

#endif
