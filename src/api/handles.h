/* What stands behind the public API's handles. */
#ifndef OTMETA_API_HANDLES_H
#define OTMETA_API_HANDLES_H

#include "formats/patch_file.h"

#include <otmeta/otmeta.h>

struct otmeta_report {
    struct report messages;
};

struct otmeta_patch {
    struct patch patch;
    struct arena arena;
    struct patch_file **files;
    size_t file_count;
};

/* Each call gathers its messages in a report of its own, since the caller's may be NULL. This hands
 * them over, frees `own`, and gives the call's status. */
otmeta_status finish_call(bool succeeded, struct report *own, otmeta_report *callers);

#endif
