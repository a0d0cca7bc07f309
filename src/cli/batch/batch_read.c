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

static enum exit_code read_all(struct invocation *invocation, struct paths paths,
                               const struct reading_batch *batch)
{
    bool has_destination = batch->file_suffix && (invocation->output || invocation->directory);
    struct reading_run run = {batch, has_destination && !outputs_go_to_standard_output(invocation)};
    struct pass pass = {.work = read_font,
                        .collect = collect_font,
                        .context = &run,
                        .messages = batch->is_survey ? SHOW_NOTHING : SHOW_ALL};
    struct inputs inputs = {0};
    bool ready = inputs_find(&inputs, invocation, paths) &&
                 (!has_destination || outputs_check(invocation, &inputs, batch->file_suffix)) &&
                 (!batch->is_survey || pass_keep_streams(invocation, &inputs));
    enum exit_code code = ready ? pass_run(&pass, invocation, &inputs) : EXIT_TROUBLE;
    inputs_free(&inputs);
    return code;
}

enum exit_code batch_read(struct invocation *invocation, struct paths paths,
                          const struct reading_batch *batch)
{
    if (!batch->is_survey)
        return read_all(invocation, paths, batch);
    struct report *shown = invocation->report;
    struct report unshown = {0};
    invocation->report = &unshown;
    enum exit_code code = read_all(invocation, paths, batch);
    invocation->report = shown;
    if (unshown.out_of_memory)
        report_no_memory(shown);
    report_free(&unshown);
    return code;
}
