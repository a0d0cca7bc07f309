/* One plain text in place of another, within chosen fields. */
#ifndef OTMETA_JOBS_REPLACE_H
#define OTMETA_JOBS_REPLACE_H

#include "edits/patch.h"

/* It borrows all that it points to. Threads may share one. */
struct replacement {
    struct span old, new;
    struct selector_list fields; /* a name stands for its records in every language */
};

/* Reports the mistakes that can be found without a font. */
bool replacement_check(const struct replacement *replacement, struct report *report);
/* Adds to `patch` the new texts for each face that it selects. */
bool replacement_resolve(const struct replacement *replacement, struct font *font,
                         struct patch *patch, struct report *report);

#endif
