/* The names that otmeta_patch_option takes. Most are the command's, without the dashes. */
#ifndef OTMETA_API_OPTIONS_H
#define OTMETA_API_OPTIONS_H

#include "api/handles.h"

struct library_option {
    const char *name;
    /* NULL for a switch, which is the bool at `offset` in the patch. */
    bool (*read)(otmeta_patch *patch, const struct library_option *option, const char *value,
                 struct report *report);
    size_t offset;
    bool needs_value;
};

/* NULL where there is none. */
const struct library_option *library_option_named(struct span name);

#endif
