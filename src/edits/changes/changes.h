/* Carries out the plain changes of a patch, kind by kind. */
#ifndef OTMETA_EDITS_CHANGES_CHANGES_H
#define OTMETA_EDITS_CHANGES_CHANGES_H

#include "edits/patch.h"
#include "measure/measure.h"

/* Carries out a patch's changes to one face's fields. */

/* Refuses two values for one field among the changes that are for every face. */
bool field_changes_check(const struct change_list *changes, struct report *report);
/* OS/2's version first, then given values, then derived ones; the result is judged as a whole.
 * Passes over changes of other kinds. */
bool field_changes_apply(struct face *face, const struct change_list *changes,
                         struct measure *measure, const struct patch_options *options,
                         struct report *report);

/* Turns CFF.NAME=VALUE, CFF.NAME=auto and the removal of one into edits of the CFF's entries. */

/* Call it once the face's fields and names are set, which is where `auto` looks. */
bool cff_field_changes_resolve(struct face *face, struct change_list *changes,
                               const struct patch_options *options, struct report *report);

/* Sets the names of axes and instances, and meta's text entries. */

/* Passes over changes of other kinds. The face's names and tables have been edited already. */
bool label_changes_apply(struct face *face, const struct change_list *changes,
                         const struct patch_options *options, struct report *report);

/* Call it once the names are edited. STAT's values keep the words that they took from name ID 2 or
 * 17. An instance is the font itself and follows them, unless it `keeps_instances`. */
bool style_words_keep(struct face *face, bool keeps_instances, struct report *report);
/* Removes the names from ID 256 up that no table refers to. */
bool unused_names_remove(struct face *face, struct report *report);

/* Carries out what a patch file says of fvar, STAT, gasp and meta. */

/* Passes over changes of other kinds. The face's names have been edited already. */
bool record_changes_apply(struct face *face, const struct change_list *changes,
                          const struct patch_options *options, struct report *report);
/* Turns the words of an fvar or STAT into name IDs, and adds the names that the face lacks. */
bool record_words_resolve(struct face *face, const struct table *table, struct record *header,
                          struct report *report);

/* Changes to whole tables, and to the metadata block that follows them in a web font. */

/* Call it after the face's other changes. */
bool table_changes_apply(struct face *face, const struct change_list *changes,
                         const struct patch_options *options, struct report *report);

#endif
