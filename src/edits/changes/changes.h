/* Carries out the plain changes of a patch, kind by kind. */
#ifndef OTMETA_EDITS_CHANGES_CHANGES_H
#define OTMETA_EDITS_CHANGES_CHANGES_H

#include "edits/patch.h"
#include "measure/measure.h"

/* Refuses two values for one field among the changes that are for every face. */
bool field_changes_check(const struct change_list *changes, struct report *report);

/* The steps of an edit to one face, in their order; its names change after the first. Each passes
 * over the changes of other kinds. */

/* OS/2's version first, then given values, then derived ones; the result is judged as a whole. */
bool field_changes_apply(struct face *face, const struct change_list *changes,
                         struct measure *measure, const struct patch_options *options,
                         struct report *report);
/* STAT's values keep the words that they took from name ID 2 or 17. An instance is the font itself
 * and follows those names, unless it `keeps_instances`. */
bool style_words_keep(struct face *face, bool keeps_instances, struct report *report);
/* What a patch file says of fvar, STAT, gasp and meta. */
bool record_changes_apply(struct face *face, const struct change_list *changes,
                          const struct patch_options *options, struct report *report);
/* The names of axes and instances, and meta's text entries. */
bool label_changes_apply(struct face *face, const struct change_list *changes,
                         const struct patch_options *options, struct report *report);
/* Adds edits of the CFF's entries: for CFF.NAME, and for the copies that follow their originals. */
bool cff_field_changes_resolve(struct face *face, struct change_list *changes,
                               const struct patch_options *options, struct report *report);
/* Whole tables, and the metadata block that follows them in a web font. */
bool table_changes_apply(struct face *face, const struct change_list *changes,
                         const struct patch_options *options, struct report *report);
/* Removes the names from ID 256 up that no table refers to. */
bool unused_names_remove(struct face *face, struct report *report);

/* Turns the words of an fvar or STAT into name IDs, and adds the names that the face lacks. */
bool record_words_resolve(struct face *face, const struct table *table, struct record *header,
                          struct report *report);

#endif
