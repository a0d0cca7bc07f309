/* How a job is done, whichever door its request and its fonts came through:
 *
 * 1. The request is checked.
 * 2. Where the job needs whole families, a silent pass surveys the faces, and the job plans.
 * 3. Each font has its turn: the job fills a patch, which is applied and judged, and the door
 *    takes the edited font.
 * 4. Where fonts stand or fall together, the door has held their files back. It now gets a verdict
 *    on each, and puts in place only the families of which no font was refused.
 *
 * A door opens fonts, writes them and prints. It decides nothing. */
#ifndef OTMETA_JOBS_DRIVER_H
#define OTMETA_JOBS_DRIVER_H

#include "jobs/request.h"
#include "jobs/states.h"
#include "lint/repair.h"

enum outcome {
    OUTCOME_UNCHANGED,
    OUTCOME_CHANGED,
    OUTCOME_UNMENDED, /* unchanged, but not right */
    OUTCOME_SKIPPED,  /* no face is selected, or the job has nothing to do with the font */
    OUTCOME_FAILED,
    OUTCOME_COUNT
};

/* One font's turn in a pass. */
struct turn {
    size_t index;     /* in the run */
    const char *name; /* outlasts the run */
    struct font *font;
    const bool *selected; /* one flag for each face */
    struct report *report;
    enum outcome outcome;
    /* From `work` to `collect`. The door ends the turn with turn_free. */
    struct repair repair; /* the font's findings, and its faces for a roster */
    struct states states; /* its faces before and after, for the judge */
    struct buffer output; /* for the door to print, in the order of the fonts */
    void *result;
};

void turn_free(struct turn *turn);

enum pass_kind {
    PASS_READING,
    PASS_SURVEY, /* a font that is itself at fault is passed over, for a later pass to report */
    PASS_EDITING
};

struct pass {
    enum pass_kind kind;
    /* On any thread, for each font that has a selected face. */
    bool (*work)(struct turn *turn, void *context);
    /* Optional. On the caller's thread, in order, for every font, even one that failed to open. The
     * font may be closed by then. */
    void (*collect)(struct turn *turn, void *context);
    void *context;
    bool skips_unopened; /* in a survey, so is a file that the system will not open */
    bool holds_back;     /* no file may be put in place before `deliver` */
};

struct verdict {
    size_t family; /* the same for the fonts that are written together, or not at all */
    bool is_refused;
};

struct door {
    size_t font_count;
    /* Gives each font its turn. False where any failed; in a survey, only through no fault of its
     * own. */
    bool (*run_pass)(struct door *door, const struct pass *pass);
    /* Optional. On any thread: takes the edited font. */
    bool (*take)(struct door *door, struct turn *turn);
    /* Optional. Follows each pass that holds back, with a verdict for each font. It also marks as
     * refused those that it could not put in place. */
    bool (*deliver)(struct door *door, struct verdict *verdicts);
};

/* One job on one set of fonts. Fill in the first four, and free it with run_free. */
struct run {
    const struct job *job;
    const struct request *request;
    struct door *door;
    struct report *report; /* for what concerns no one font */

    struct arena arena;
    struct roster surveyed;
    const void *plan;                    /* the job's own, in the arena */
    bool is_all_or_nothing;              /* set by the job's `plan`, to bind every font */
    struct verdict *verdicts;            /* one for each font; NULL while each stands alone */
    const struct shared_win *shared_win; /* in the arena, for each face of the survey */
    struct states states;
    /* For `check` and `fix`: the request's rules with what the run has learnt, and the results. */
    struct ruleset rules;
    struct findings planned, fixed, found;
    struct roster inspected; /* the faces as they end up */
};

/* All members but `work` or `build` are optional. */
struct job {
    /* Whether the request asks for it. The library runs each that is asked for. */
    bool (*is_asked)(const struct request *request);
    /* Reports the mistakes that can be found without a font. */
    bool (*check)(const struct request *request, struct report *report);
    /* Whether the faces must be surveyed first, and how much of each. */
    bool (*needs_survey)(const struct run *run, enum roster_depth *depth);
    bool (*plan)(struct run *run);
    /* On any thread. A job that only reads has `work`. One that edits has `build`, which fills a
     * patch that is empty but for the options, or makes the outcome OUTCOME_SKIPPED. */
    bool (*work)(const struct run *run, struct turn *turn);
    bool (*build)(const struct run *run, struct turn *turn, struct patch *patch);
    /* As in a pass. */
    void (*collect)(struct run *run, struct turn *turn);
    /* After the last font, even if some failed. */
    bool (*finish)(struct run *run);
};

/* values_job writes what `set`, `unset`, `apply`, `edit` and `stamp` give. */
extern const struct job values_job, rename_job, replace_job, metrics_job, check_job, fix_job;
/* These fill `inspected`: with what `family` shows, and with all that --against compares. */
extern const struct job family_job, release_job;

/* For a job's `plan`: these make fonts stand or fall together. */
bool run_bind_fonts(struct run *run, size_t first, size_t second);
bool run_bind_family(struct run *run, const struct family *family);
bool run_bind_each_family(struct run *run);
/* Makes the door hold every file back, even where no fonts are bound. */
bool run_hold_back(struct run *run);
/* Refuses each font that is bound to one that failed, and has the door deliver the rest. */
bool run_deliver(struct run *run);

/* Makes a pass of the kind PASS_SURVEY. */
bool run_survey(struct run *run, const struct pass *pass);
/* For STAT=auto: makes a `struct style_survey` of the faces the run's plan. */
bool run_survey_styles(struct run *run);

/* For `auto` win metrics, which a family's faces go on sharing. */
bool shared_win_is_asked(const struct patch *patch);
bool shared_win_plan(struct run *run);
/* Puts each face's number in place of `auto`. */
bool shared_win_resolve(const struct run *run, struct font *font, struct patch *patch,
                        struct report *report);

/* What `check` and `fix` share. The first two are for a job's `needs_survey` and `plan`. */
bool rules_need_survey(const struct run *run, enum roster_depth *depth);
bool rules_plan(struct run *run);

bool job_check(const struct job *job, const struct request *request, struct report *report);
/* For a request that job_check has passed. False where anything failed. */
bool job_run(struct run *run);
void run_free(struct run *run);

#endif
