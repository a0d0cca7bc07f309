/* Where a WOFF or WOFF2 file departs from its specification, outside the tables themselves. */
#ifndef OTMETA_CONTAINER_WEB_FAULTS_H
#define OTMETA_CONTAINER_WEB_FAULTS_H

#include "container/plan.h"

/* `plan` has no edits, and the extents know their neighbours. */
bool web_visit_faults(const struct plan *plan, container_fault_visitor *visit, void *context,
                      struct report *report);

#endif
