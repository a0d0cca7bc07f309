/* Tells a font's container by its first bytes. */
#ifndef OTMETA_CONTAINER_IDENTIFY_H
#define OTMETA_CONTAINER_IDENTIFY_H

#include "container/container.h"

/* Any other file is an error that says what the file is. */
bool identify_container(struct source *source, enum container_kind *kind, struct report *report);

#endif
