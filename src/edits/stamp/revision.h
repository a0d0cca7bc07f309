/* A new revision, in each form that its copies take. */
#ifndef OTMETA_EDITS_STAMP_REVISION_H
#define OTMETA_EDITS_STAMP_REVISION_H

#include "edits/patch.h"

struct revision {
    char text[40]; /* for names: `2.005` */
    int64_t fixed;
};

/* What the face said before. */
struct old_revision {
    int64_t fixed;
    struct span text;    /* the number in name 5; may be empty */
    struct span highest; /* of the numbers in all the records of name 5; may be empty */
    struct span family;  /* a number within the family's name is not a version */
};

/* Reads `2.005`, `v2.1.5`, or `+0.001`, which counts from the highest of the old versions. */
bool revision_parse(const char *typed, const struct old_revision *old, struct revision *revision,
                    struct report *report);
/* Refuses a fall that comes from how we read `typed`. One that was given outright passes. */
bool revision_judge(const char *typed, const struct revision *revision,
                    const struct old_revision *old, const struct patch_options *options,
                    struct report *report);

/* Finds the font's own version in name 3. `number` points into `text`. */
bool revision_find_in_unique_id(struct span text, const struct old_revision *old,
                                const struct revision *revision, struct span *number);
bool revision_resolve_cff(const struct revision *revision, struct face *face,
                          struct change_list *changes, struct report *report);
/* Gives `file` a new version for the WOFF or WOFF2 header, where that mirrors the old revision. */
void revision_set_web_version(const struct revision *revision, const struct old_revision *old,
                              struct font *font, struct file_edits *file);

#endif
