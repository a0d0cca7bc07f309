/* What stands behind the public API's handles. */
#ifndef OTMETA_API_HANDLES_H
#define OTMETA_API_HANDLES_H

#include "jobs/driver.h"
#include "otmeta/otmeta.h"

struct otmeta_report {
    struct report messages;
};

struct otmeta_font {
    struct font *font;
    struct buffer bytes; /* of a font that was copied from memory */
    bool is_nameless;    /* and has not been given a name */
    bool was_rewritten;  /* its file no longer holds what was opened */
    bool force, strict;  /* for its saves, as the patches have left them */
};

struct otmeta_patch {
    struct request request;
};

/* Moves the messages of `own`, which it frees. */
void report_absorb(struct report *report, struct report *own);
/* Each call gathers its messages in a report of its own, since the caller's may be NULL. This hands
 * them over, frees `own`, and gives the call's status. */
otmeta_status finish_call(bool succeeded, struct report *own, otmeta_report *callers);

/* The fonts of one call: the library's door. Either all keep their edits, or none does. */
struct group {
    struct door door;
    otmeta_font *const *fonts;
    size_t face; /* or ALL_FACES */
    struct request no_options;
    const struct request *request;
    struct report report;
    struct arena arena;
    struct group_member *members;
    bool has_choice;
};

/* A NULL patch is an empty one. The caller closes the group, even on failure. */
bool group_open(struct group *group, otmeta_font *const *fonts, size_t count, size_t face,
                const otmeta_patch *patch);
/* Makes the later runs take only these faces. A place that is not in a face is its whole font. */
bool group_choose_faces(struct group *group, const struct place *places, size_t count);
/* The caller frees `run`, even on failure. */
bool group_run(struct group *group, const struct job *job, struct run *run);
/* Gives the fonts the patch's options for saving. */
void group_keep_options(const struct group *group);
/* After a failure the fonts are as they were. */
otmeta_status group_close(struct group *group, bool ok, otmeta_report *report);

/* A zeroed list is empty and ready. After an allocation fails, additions do nothing. */
struct otmeta_list {
    struct arena arena;
    struct cell **rows;
    size_t count;
    bool failed;
    /* Of the last rows, for their remedies. They lie in the arena. */
    const struct finding *findings;
    size_t finding_count;
};

void list_add_row(otmeta_list *list);
/* These add to the latest row. `column` is a string literal. */
void list_put(otmeta_list *list, const char *column, struct span text);
/* NULL adds nothing. */
void list_put_string(otmeta_list *list, const char *column, const char *string);
void list_put_number(otmeta_list *list, const char *column, uint64_t number);
/* Frees `text`. */
void list_put_buffer(otmeta_list *list, const char *column, struct buffer *text);

/* NULL for a row that has none. */
const struct finding *list_finding(const otmeta_list *list, size_t row);
/* Moves the rows to `*result` where all went well, and otherwise frees them and gives NULL. A NULL
 * `result` frees them too. */
bool list_hand_over(bool ok, otmeta_list *list, otmeta_list **result, struct report *report);

#endif
