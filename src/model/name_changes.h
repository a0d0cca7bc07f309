/* Carries out the changes to one face's name records. */
#ifndef OTMETA_MODEL_NAME_CHANGES_H
#define OTMETA_MODEL_NAME_CHANGES_H

#include "model/change.h"

/* The face must have a name table. Passes over changes of other kinds. Two values for one record
 * are an error. Where every record already is as asked, the table keeps its bytes. */
bool name_changes_apply(struct face *face, const struct change_list *changes,
                        struct report *report);

#endif
