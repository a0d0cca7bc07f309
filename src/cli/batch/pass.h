/* One pass over the fonts of a batch, on several threads, and what becomes of an edited font. */
#ifndef OTMETA_CLI_BATCH_PASS_H
#define OTMETA_CLI_BATCH_PASS_H

#include "cli/batch/batch.h"

/* False where any font failed; in a survey, only through no fault of its own. After an interrupt
 * it ends the output, and does not return. */
bool pass_run(struct batch *batch, const struct pass *pass);
/* Comes before a pass that is not the last. Later passes then find the pipes among the inputs
 * again, and refuse a font that has changed since. */
bool pass_prepare_another(struct batch *batch);
/* For an interrupt that is pending. Drops what is held back, and ends the output and the program.
 */
void pass_end_interrupted(struct batch *batch);

/* The door's `take`: lists the font's changes, and writes it or finds out whether it could. */
bool take_edited_font(struct door *door, struct turn *turn);
/* For the main thread. Prints a turn's list of changes. */
void print_changes(struct batch *batch, struct buffer *log);
/* Ends the output of an editing run. */
void conclude_edits(struct batch *batch);

#endif
