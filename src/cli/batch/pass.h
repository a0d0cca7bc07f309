/* One pass over the fonts of a batch: what reading and editing have in common. */
#ifndef OTMETA_CLI_PASS_H
#define OTMETA_CLI_PASS_H

#include "cli/batch/inputs.h"

enum outcome {
    OUTCOME_UNCHANGED,
    OUTCOME_CHANGED,
    OUTCOME_UNMENDED, /* unchanged, but not right */
    OUTCOME_SKIPPED,
    OUTCOME_FAILED,
    OUTCOME_COUNT
};

enum pass_messages {
    SHOW_ALL,
    SHOW_FAILURES, /* the messages of the fonts that failed, and no output */
    SHOW_TROUBLE   /* only those of the fonts that failed through no fault of their own */
};

struct pass {
    /* On any thread, with the font open. */
    enum outcome (*work)(struct job *job, const struct input *input, void *context);
    /* Optional. On the main thread, in order, after `work` on a font with a selected face. */
    void (*collect)(struct job *job, void *context);
    /* Optional. Prints the end of the output, even where an interrupt cuts the pass short. */
    void (*conclude)(const struct pass *pass);
    void *context;
    bool writes; /* files, so that an interrupt must wait until they have been told of */
    /* Optional. On the main thread, in order, for each font that failed. */
    void (*collect_failure)(const struct report *report, void *context);
    bool takes_unselected; /* call `work` even where no face is selected; `selected` is then NULL */
    enum pass_messages messages;

    /* The result. */
    size_t outcomes[OUTCOME_COUNT];
    bool found;
    bool met_trouble; /* memory ran out, or a font could not be read */
};

enum exit_code pass_run(struct pass *pass, const struct invocation *invocation,
                        const struct inputs *inputs);
/* Reads the pipes among the inputs into memory, so that a second pass finds them again. */
bool pass_keep_streams(struct invocation *invocation, const struct inputs *inputs);

#endif
