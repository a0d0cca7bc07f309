/* A face of a web font as a plain font, for FreeType. Many builds of it cannot open a WOFF2. */
#ifndef OTMETA_CONTAINER_UNWRAP_H
#define OTMETA_CONTAINER_UNWRAP_H

#include "container/container.h"

/* Fills the empty `sfnt`. It is fit only to be measured: it has no checksums, and may lack hints.
 */
bool container_unwrap(struct container *container, size_t face, struct buffer *sfnt,
                      struct report *report);

#endif
