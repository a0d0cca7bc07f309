/* How a field of the CFF follows the name or field that it repeats. */
#ifndef OTMETA_EDITS_CFF_TWINS_H
#define OTMETA_EDITS_CFF_TWINS_H

#include "edits/copies.h"
#include "model/change.h"

/* Appends what `auto` means for the field. Where the face has nothing to take it from, that is
 * reported with the severity `absence`. */
enum lookup cff_twin_derive(const struct cff_field *field, struct face *face, enum severity absence,
                            struct buffer *value, struct report *report);

/* Whether the row's twin is in the face's own CFF, agrees now, and would not after one of the
 * changes, which have not been made yet. cff_twin_change then keeps it agreeing. */
bool cff_twin_is_left_behind(enum copy_id id, const struct change *changes, size_t count,
                             struct face *face, struct copy_reading *reading);
struct change cff_twin_change(enum copy_id id);

#endif
