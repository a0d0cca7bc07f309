/* The names that are built from others: what `auto` gives, and what a new style writes. */
#ifndef OTMETA_EDITS_DERIVED_NAMES_H
#define OTMETA_EDITS_DERIVED_NAMES_H

#include "model/change.h"

/* Whether `auto` derives this name. For any other it is text. */
bool name_is_derivable(int32_t id);
/* Carries out each CHANGE_NAME_AUTO, from the names as the other changes have left them. */
bool derived_names_apply(struct face *face, const struct change_list *changes,
                         struct report *report);

/* The family and the style. Makers differ on whether a regular face says so, and `old` decides. */
void full_name_build(struct buffer *out, struct span family, struct span style, struct span old);
/* `1.000;VEND;Family-Style` */
void unique_id_build(struct buffer *out, struct face *face, struct span postscript_name);

#endif
