/* The search for a damaged table, for callers that would otherwise write over the sign of it. */
#ifndef OTMETA_MEASURE_DAMAGED_TABLES_H
#define OTMETA_MEASURE_DAMAGED_TABLES_H

#include "measure/measure.h"

/* Looks at every table that a value can be derived from, and leaves in `measure->damage` what is
 * wrong with one that is damaged. Only a fault of the machine is a failure. */
bool measure_find_damage(struct measure *measure, struct report *report);

#endif
