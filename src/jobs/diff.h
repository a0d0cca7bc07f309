/* How two fonts differ, face by face, and the smallest patch from one to the other. */
#ifndef OTMETA_JOBS_DIFF_H
#define OTMETA_JOBS_DIFF_H

#include "model/change.h"
#include "model/compare.h"
#include "model/selector.h"

struct diff {
    struct selector_list ignored;
    size_t only_face; /* or ALL_FACES */
    /* Gets each difference; NULL stands for a face that one of the fonts lacks. */
    bool (*tell)(struct diff *diff, const struct difference *difference);
    void *context;
    struct report *report;

    /* What is being compared, for `tell`. */
    struct face *old, *new;
    bool by_face; /* the faces of collections are compared one by one */
    size_t face;

    bool found;
    struct change_list patch; /* filled by diff_add_to_patch; the caller frees it */
};

bool diff_fonts(struct diff *diff, struct font *old, struct font *new);
/* A `tell` that gathers the patch, and warns of what no patch can carry. */
bool diff_add_to_patch(struct diff *diff, const struct difference *difference);
/* Puts text in place of name IDs in the face's part of the patch, which begins at `first`. */
bool diff_give_words(struct diff *diff, size_t first);

#endif
