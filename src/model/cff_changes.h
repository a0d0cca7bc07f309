/* Carries out the changes to a font's CFF tables. */
#ifndef OTMETA_MODEL_CFF_CHANGES_H
#define OTMETA_MODEL_CFF_CHANGES_H

#include "model/change.h"
#include "tables/cff_rewrite.h"

bool change_list_add_cff(struct change_list *list, struct cff_edit edit, struct report *report);

/* `changes` has one list for each face; changes of other kinds are passed over. A shared CFF is
 * never copied: it changes when all its faces ask the same, and is otherwise left, with a warning,
 * or an error where one of its fields was asked for by name. */
bool cff_changes_apply(struct font *font, const struct change_list *changes, struct report *report);

#endif
