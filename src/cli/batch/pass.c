#include "cli/batch/pass.h"

#include "base/attempt.h"
#include "cli/batch/streams.h"
#include "cli/terminal.h"
#include "jobs/where.h"
#include "system/pool.h"
#include "system/process.h"

struct run {
    struct pass *pass;
    const struct invocation *invocation;
    const struct inputs *inputs;
};

struct turn {
    struct job job;
    struct report report;
    enum outcome outcome;
    bool was_worked_on;
};

static enum outcome work_on_font(struct turn *turn, const struct input *input,
                                 const struct pass *pass)
{
    struct job *job = &turn->job;
    const struct invocation *invocation = job->invocation;
    struct selection wanted = {invocation->face, invocation->conditions,
                               invocation->patch_options.skip_missing};
    const bool *selected = NULL;
    enum lookup selection = where_select(wanted, job->font, &selected, job->report);
    if (selection == LOOKUP_FAILED)
        return OUTCOME_FAILED;
    if (selection == LOOKUP_ABSENT && !pass->takes_unselected)
        return OUTCOME_SKIPPED;
    turn->was_worked_on = selection == LOOKUP_FOUND;
    job->selected = turn->was_worked_on ? selected : NULL;
    enum outcome outcome = pass->work(job, input, pass->context);
    return font_report_failed_reads(job->font, job->report) ? outcome : OUTCOME_FAILED;
}

static void take_turn(size_t index, void *slot, void *context)
{
    const struct run *run = context;
    const struct input *input = &run->inputs->items[index];
    struct turn *turn = slot;
    struct job *job = &turn->job;
    *job = (struct job){.invocation = run->invocation,
                        .path = input->path,
                        .is_alone = run->inputs->is_alone,
                        .report = &turn->report};
    job->report->is_strict = run->invocation->strict;
    report_enter_font(job->report, input->path);
    turn->outcome = OUTCOME_FAILED;
    if (!stream_open_font(run->invocation, input->path, &job->font, job->report))
        return;
    turn->outcome = work_on_font(turn, input, run->pass);
    font_close(job->font);
    job->font = NULL;
    job->selected = NULL;
    job->report->place = (struct place){.font = input->path};
}

static void finish_turn(void *slot, void *context)
{
    const struct run *run = context;
    struct pass *pass = run->pass;
    struct turn *turn = slot;
    struct job *job = &turn->job;
    job->failed = turn->outcome == OUTCOME_FAILED || job->report->errors;
    if (turn->was_worked_on && pass->collect)
        pass->collect(job, pass->context);
    if (job->output.failed) {
        report_no_memory(job->report);
        buffer_free(&job->output);
    }
    bool failed = job->failed || job->report->errors;
    pass->outcomes[failed ? OUTCOME_FAILED : turn->outcome]++;
    pass->found |= job->found;
    bool met_trouble = attempt_met_trouble(job->report);
    pass->met_trouble |= met_trouble;

    if (pass->messages == SHOW_ALL)
        print_output(&job->output);
    if (pass->messages == SHOW_ALL || (pass->messages == SHOW_FAILURES && failed) || met_trouble)
        print_messages(run->invocation, job->report);
    buffer_free(&job->output);
    roster_free(&job->members);
    report_free(job->report);
}

enum exit_code pass_run(struct pass *pass, const struct invocation *invocation,
                        const struct inputs *inputs)
{
    struct run run = {pass, invocation, inputs};
    struct pool_task task = {.count = inputs->count,
                             .threads = invocation->threads,
                             .slot_size = sizeof(struct turn),
                             .work = take_turn,
                             .finish = finish_turn,
                             .tick = progress_update,
                             .context = &run};
    if (pass->messages != SHOW_TROUBLE) {
        print_messages(invocation, invocation->report);
        if (!invocation->quiet)
            progress_start(inputs->count);
    }
    interrupts_watch(progress_hide);
    bool ran = pool_run(&task) || report_no_memory(invocation->report);
    interrupts_unwatch();
    progress_stop();
    if (!ran || pass->outcomes[OUTCOME_FAILED] || inputs->is_incomplete)
        return EXIT_TROUBLE;
    return pass->found ? EXIT_FOUND : EXIT_FINE;
}

bool pass_keep_streams(struct invocation *invocation, const struct inputs *inputs)
{
    bool ok = true;
    for (size_t i = 0; ok && i < inputs->count; i++) {
        struct span bytes;
        struct place outside = report_enter_font(invocation->report, inputs->items[i].path);
        if (inputs->items[i].is_stream)
            ok = stream_keep(invocation, inputs->items[i].path, &bytes, invocation->report);
        report_restore(invocation->report, outside);
    }
    return ok;
}
