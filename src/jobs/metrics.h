/* Unifying vertical metrics as a job for many fonts at once. */
#ifndef OTMETA_JOBS_METRICS_H
#define OTMETA_JOBS_METRICS_H

#include "edits/metrics.h"

/* The options that give a value, ended by NULL. */
extern const char *const metrics_value_options[];

/* Takes one of those. On failure the request is as it was. */
bool metrics_read_value(struct metrics_request *request, const char *option, const char *text,
                        struct report *report);
/* Makes the request follow the font at `path`, whose faces are kept in `earlier`. */
bool metrics_read_like(struct metrics_request *request, struct roster *earlier, const char *path,
                       struct report *report);
/* Refuses options that exclude each other. */
bool metrics_check(const struct metrics_request *request, struct report *report);
/* Fills the patch for the faces that it selects, on any thread. `roster` is finished, and has the
 * reach of every face of the run. */
bool metrics_resolve(const struct metrics_request *request, const struct roster *roster,
                     struct font *font, struct patch *patch, struct report *report);

#endif
