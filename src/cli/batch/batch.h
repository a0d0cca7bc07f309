/* The command's door: runs a job, or a command's own reading, over the fonts that PATHs name. */
#ifndef OTMETA_CLI_BATCH_BATCH_H
#define OTMETA_CLI_BATCH_BATCH_H

#include "cli/batch/inputs.h"
#include "cli/printing.h"
#include "jobs/driver.h"

/* Fill in the invocation and what is optional, and end it with batch_free. */
struct batch {
    struct door door;
    struct invocation *invocation;
    /* Optional. With -o or -d, each turn's output goes to a file; under -d, its name has this
     * added. */
    const char *file_suffix;
    /* Optional. Gets the errors of the search for fonts, and of each font that failed. */
    void (*collect_failure)(const struct report *report, void *context);
    /* Optional. Prints what comes after the last font that is edited, before the summary. */
    void (*conclude)(void *context);
    void *context;

    struct inputs inputs;
    size_t outcomes[OUTCOME_COUNT]; /* of the latest pass */
    struct run run;

    /* The rest is for editing. */
    bool is_trying;                /* the fonts are edited, but not yet written */
    bool has_begun;                /* the last pass */
    struct file_names *file_names; /* while --file-name is worked out */
    struct json_list log;
    struct holding *holding;      /* from a pass that holds back, to its delivery */
    struct file_status *versions; /* of the fonts, as the first of several passes found them */
    bool has_versions;
};

/* `operands` is how many of the invocation's come before its PATHs. */
struct paths paths_after(const struct invocation *invocation, size_t operands);

/* Gives each font its turn in a pass that only reads. */
enum exit_code batch_read(struct batch *batch, struct paths paths, const struct pass *pass);
/* The one path that applies and saves: -o, -d, -i, -n and --check are handled here. The job's
 * results stay in `batch->run`. */
enum exit_code batch_run(struct batch *batch, struct paths paths, const struct job *job);
void batch_free(struct batch *batch);

/* The two in one call, for a command that needs nothing else of the batch. */
enum exit_code read_fonts(struct invocation *invocation, struct paths paths,
                          const struct pass *pass);
enum exit_code edit_fonts(struct invocation *invocation, struct paths paths, const struct job *job);

#endif
