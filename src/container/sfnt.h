/* Uncompressed fonts and collections. */
#ifndef OTMETA_CONTAINER_SFNT_H
#define OTMETA_CONTAINER_SFNT_H

#include "container/plan.h"

bool sfnt_sum(struct plan *plan, struct report *report);
bool sfnt_write(struct plan *plan, struct sink *sink, struct report *report);

#endif
