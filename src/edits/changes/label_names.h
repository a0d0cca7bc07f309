/* Gives an axis or an instance new text, without changing what shares its name id. */
#ifndef OTMETA_EDITS_CHANGES_LABEL_NAMES_H
#define OTMETA_EDITS_CHANGES_LABEL_NAMES_H

#include "model/name_index.h"
#include "model/name_uses.h"

/* Start with the first three members, then call label_names_open. */
struct label_names {
    struct face *face;
    const struct change_list *given; /* all that the patch asks of the face */
    struct report *report;
    struct arena arena;
    struct name_index index;
    const bool *is_given; /* for each ID: whether `given` sets or removes it */
    struct name_uses uses;
    unsigned last_id;
    struct change_list changes; /* the names of new IDs */
    struct change_list edits;   /* made after those, so that a copy can be edited too */
    bool failed;                /* for want of memory */
};

bool label_names_open(struct label_names *editor);
/* Edits the name in place where nothing else can be using it, and else gives `*id` a copy. A copy
 * for text that `is_derived` gets no notice. A translation without text is removed. */
bool label_names_set(struct label_names *editor, struct label label, int64_t *id, struct span text,
                     bool is_derived);
/* Clears `*id`, and removes the name unless something else uses it. */
bool label_names_remove(struct label_names *editor, struct label label, int64_t *id);
/* An id that no name has and nothing uses. */
bool label_names_take_id(struct label_names *editor, int64_t *id);
/* Writes the name table. */
bool label_names_store(struct label_names *editor);
void label_names_free(struct label_names *editor);

#endif
