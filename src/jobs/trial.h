/* A remedy is tried before it is offered or applied. One rule's remedies in one family are tried
 * together: they must be accepted, have no effect beyond what they ask for, and bring no new error
 * or warning. */
#ifndef OTMETA_JOBS_TRIAL_H
#define OTMETA_JOBS_TRIAL_H

#include "jobs/driver.h"

/* Opens the fonts again where a remedy needs it, and changes none. Takes the remedies that fail
 * from `findings`, and has `run->rules` withhold them from then on. It finishes `faces`, which are
 * in the order of the run.
 */
bool remedies_try(struct run *run, struct findings *findings, struct roster *faces);

/* Whether the finding has a remedy that needs such a trial. */
bool remedy_is_seen(const struct finding *finding);

/* The job of a step whose command is not `fix`. */
const struct job *step_editing_job(const struct step *step);
/* Puts the step's options and operands in the request, as its command line would. */
bool step_read_words(const struct step *step, struct request *request, struct report *report);

/* The steps of a trial. */

/* A step of a remedy, as the job that its command would run. */
struct rehearsal {
    struct request request;
    struct run run;
};

/* `rehearsal` is zeroed. False, with an error in `report`, where the command would be refused. */
bool rehearsal_plan(struct rehearsal *rehearsal, const struct step *step, const struct run *outer,
                    const struct roster *faces, struct report *report);
void rehearsal_free(struct rehearsal *rehearsal);

#endif
