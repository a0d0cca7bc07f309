/* A pass that holds its files back, and their delivery. */
#ifndef OTMETA_CLI_HOLDING_H
#define OTMETA_CLI_HOLDING_H

#include "cli/batch/batch.h"
#include "cli/batch/journal.h"
#include "cli/batch/outputs.h"

struct holding {
    struct deliveries deliveries;
    struct held_turn {
        enum outcome outcome;
        struct buffer log; /* of its changes, which are not yet made */
    } * turns;
    struct journal journal;
    bool made_directory; /* that of -d */
};

/* Finishes an earlier run that was stopped while it put these fonts in place. Where `*is_done`,
 * that is all that this run may do. */
bool holding_resume(struct batch *batch, bool *is_done);

/* Sets `batch->holding`. On failure, the caller abandons it. */
bool holding_begin(struct batch *batch);
/* For the main thread. Takes the turn's staged file and its output. */
void holding_keep(struct batch *batch, struct file_turn *file);
/* The door's `deliver`. After an interrupt it ends the output, and does not return. */
bool holding_deliver(struct door *door, struct verdict *verdicts);
/* Drops every file, and ends the holding. */
void holding_abandon(struct batch *batch);

#endif
