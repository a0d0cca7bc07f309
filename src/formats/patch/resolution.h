/* One section of a document, being compared with one face. */
#ifndef OTMETA_FORMATS_PATCH_RESOLUTION_H
#define OTMETA_FORMATS_PATCH_RESOLUTION_H

#include "formats/patch/document.h"

struct resolution {
    const struct document *document;
    const struct section *section;
    struct face *face;
    struct patch *patch;
    struct report *report;
    struct buffer left_alone; /* what `ttx` printed inexactly, as a list for a notice */
};

/* Adds to the patch each field and name of the section that the face does not hold already. */
bool resolve_differences(struct resolution *resolution);
/* The same for its tables of records. */
bool resolve_records(struct resolution *resolution);

#endif
