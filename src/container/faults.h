/* What is wrong with a file, or why it is no font. */
#ifndef OTMETA_CONTAINER_FAULTS_H
#define OTMETA_CONTAINER_FAULTS_H

#include "container/container.h"
#include "container/plan.h"

#define ALL_BROWSERS "browsers"

/* Tells a font's container by its first bytes. */

/* Any other file is an error that says what the file is. */
bool identify_container(struct source *source, enum container_kind *kind, struct report *report);

/* What is wrong with a font's directories, and which of it stands in the way of an edit. */

/* The faults that show without reading any table. */
bool damage_visit(struct container *container, container_fault_visitor *visit, void *context,
                  struct report *report);
/* Refuses a plan that would lose data, and warns of the damage that it carries along. */
bool damage_check_plan(const struct plan *plan, struct report *report);

/* The checksums that a write corrects. */

/* For a plan that would correct one. False where the guard refuses. */
bool checksums_ask_guard(const struct plan *plan, struct report *report);
/* For a writer, once it has summed the tables and before it completes the file. Marks the records
 * whose checksums were wrong, and asks the guard if there are any. */
bool checksums_find_stale(const struct plan *plan, struct report *report);

/* Where a WOFF or WOFF2 file departs from its specification, outside the tables themselves. */

/* `plan` has no edits, and the extents know their neighbours. */
bool web_visit_faults(const struct plan *plan, container_fault_visitor *visit, void *context,
                      struct report *report);
/* The part of that which concerns WOFF2's directory and its transformed tables. */
bool woff2_visit_faults(struct container *container, container_fault_visitor *visit, void *context,
                        struct report *report);

#endif
