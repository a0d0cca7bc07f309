/* One section of a document, being compared with one face. */
#ifndef OTMETA_FORMATS_RESOLUTION_H
#define OTMETA_FORMATS_RESOLUTION_H

#include "formats/document.h"

struct resolution {
    const struct document *document;
    const struct section *section;
    struct face *face;
    struct patch *patch;
    struct report *report;
    struct buffer left_alone; /* what `ttx` printed inexactly, as a list for a notice */
};

/* Adds the change for the face, as written at `origin`. */
bool resolution_add(struct resolution *resolution, struct origin origin, struct change change);
bool resolve_names(struct resolution *resolution);

#endif
