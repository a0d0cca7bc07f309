/* An earlier report of `check --format json`, whose findings no longer fail a run. */
#ifndef OTMETA_CLI_BASELINE_H
#define OTMETA_CLI_BASELINE_H

#include "cli/findings/listing.h"
#include "family/roster.h"

/* A zeroed one is empty and ready. */
struct baseline {
    struct arena arena;
    struct old_finding *items;
    size_t count;
};

/* The caller frees `baseline`, even on failure. */
bool baseline_read(struct baseline *baseline, const char *path, struct report *report);
/* Sets `is_known`. Each old finding accounts for one new one at most. */
bool baseline_match(struct baseline *baseline, struct listing *listing, const struct roster *fonts,
                    struct report *report);
void baseline_free(struct baseline *baseline);

#endif
