#include "base/attempt.h"
#include "cli/batch/outputs.h"
#include "cli/batch/pass.h"

struct reading_run {
    const struct reading_batch *batch;
    bool writes_files;
};

static enum outcome read_font(struct job *job, const struct input *input, void *context)
{
    const struct reading_run *run = context;
    const struct reading_batch *batch = run->batch;
    bool ok = batch->work(job, batch->context);
    if (run->writes_files && ok)
        ok = output_text(job, input, batch->file_suffix);
    else if (run->writes_files)
        buffer_free(&job->output);
    return ok ? OUTCOME_UNCHANGED : OUTCOME_FAILED;
}

static void collect_font(struct job *job, void *context)
{
    const struct reading_batch *batch = ((const struct reading_run *)context)->batch;
    if (batch->collect)
        batch->collect(job, batch->context);
}

static void collect_failure(const struct report *report, void *context)
{
    const struct reading_batch *batch = ((const struct reading_run *)context)->batch;
    if (batch->collect_failure && report->errors)
        batch->collect_failure(report, batch->context);
}

enum exit_code batch_read(struct invocation *invocation, struct paths paths,
                          const struct reading_batch *batch)
{
    bool has_destination = batch->file_suffix && (invocation->output || invocation->directory);
    struct reading_run run = {batch, has_destination && !outputs_go_to_standard_output(invocation)};
    struct pass pass = {.work = read_font,
                        .collect = collect_font,
                        .context = &run,
                        .collect_failure = collect_failure,
                        .writes = run.writes_files};
    struct inputs inputs = {0};
    bool ready = inputs_find(&inputs, invocation, paths) &&
                 (!has_destination || outputs_check(invocation, &inputs, batch->file_suffix));
    collect_failure(invocation->report, &run);
    enum exit_code code = ready ? pass_run(&pass, invocation, &inputs) : EXIT_TROUBLE;
    inputs_free(&inputs);
    return code;
}

struct first_pass {
    enum roster_depth depth;
    struct roster *roster;
};

static enum outcome enrol_font(struct job *job, const struct input *input, void *context)
{
    (void)input;
    const struct first_pass *first = context;
    bool ok = roster_add_font(&job->members, job->font, job->selected, first->depth, job->report);
    return ok ? OUTCOME_UNCHANGED : OUTCOME_FAILED;
}

static void collect_members(struct job *job, void *context)
{
    roster_absorb(((struct first_pass *)context)->roster, &job->members, job->report);
}

bool batch_roster(struct invocation *invocation, struct paths paths, enum roster_depth depth,
                  struct roster *roster)
{
    struct first_pass first = {depth, roster};
    struct pass pass = {enrol_font, collect_members, .context = &first, .messages = SHOW_TROUBLE};
    struct inputs inputs = {0};
    /* The second pass repeats whatever is said about the paths. */
    struct report *shown = invocation->report, unshown = {0};
    invocation->report = &unshown;
    if (inputs_find(&inputs, invocation, paths) && pass_keep_streams(invocation, &inputs))
        pass_run(&pass, invocation, &inputs);
    invocation->report = shown;
    inputs_free(&inputs);
    if (attempt_finish(&unshown, shown) && !pass.met_trouble)
        return roster_finish(roster, shown);
    return report_error(shown, "nothing-written",
                        "no font was written, since the result depends on all of them and not all "
                        "could be read");
}
