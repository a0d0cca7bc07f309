/* What the edits since a font was opened have changed. */
#ifndef OTMETA_JOBS_CHANGES_H
#define OTMETA_JOBS_CHANGES_H

#include "model/change.h"
#include "model/compare.h"

/* A difference in one face, or with ALL_FACES a change to the whole file, told in words. */
struct made_change {
    size_t face;
    const struct difference *difference;
    const char *subject, *old, *new;
};

typedef void change_visitor(const struct made_change *change, void *context);

bool changes_list(struct font *font, change_visitor *visit, void *context, struct report *report);

#endif
