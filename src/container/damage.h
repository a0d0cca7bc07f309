/* What is wrong with a font's directories, and which of it stands in the way of an edit. */
#ifndef OTMETA_CONTAINER_DAMAGE_H
#define OTMETA_CONTAINER_DAMAGE_H

#include "container/plan.h"

/* The faults that show without reading any table. */
bool damage_visit(struct container *container, container_fault_visitor *visit, void *context,
                  struct report *report);
/* Refuses a plan that would lose data, and warns of the damage that it carries along. */
bool damage_check_plan(const struct plan *plan, struct report *report);

#endif
