/* What stands behind the public API's handles. */
#ifndef OTMETA_API_HANDLES_H
#define OTMETA_API_HANDLES_H

#include "formats/patch_file.h"
#include "jobs/metrics.h"
#include "jobs/replace.h"
#include "lint/ruleset.h"

#include <otmeta/otmeta.h>

struct otmeta_report {
    struct report messages;
};

struct otmeta_font {
    struct font *font;
    struct buffer bytes; /* of a font that was opened from memory */
    bool was_rewritten;  /* its file no longer holds what was opened */
    bool force, strict;  /* for its saves, as the patches have left them */
};

/* A switch that the font keeps, unless a patch says otherwise. */
struct kept_switch {
    bool is_given, is_on;
};

struct otmeta_patch {
    struct patch patch;
    struct arena arena;
    struct patch_file **files;
    size_t file_count;

    /* From otmeta_patch_option. */
    int64_t now;
    bool replace_names;
    struct kept_switch force, strict;
    struct stamp stamp;
    struct rename rename;
    struct replacement replacement;
    bool unify;
    struct metrics_request metrics;
    struct roster earlier;
    struct ruleset rules;
};

/* Each call gathers its messages in a report of its own, since the caller's may be NULL. This hands
 * them over in the library's words, frees `own`, and gives the call's status. */
otmeta_status finish_call(bool succeeded, struct report *own, otmeta_report *callers);

#endif
