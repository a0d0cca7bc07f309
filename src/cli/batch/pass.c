#include "cli/batch/pass.h"

#include "base/attempt.h"
#include "cli/batch/outputs.h"
#include "cli/batch/streams.h"
#include "cli/terminal.h"
#include "jobs/where.h"
#include "system/pool.h"
#include "system/process.h"

struct run {
    struct pass *pass;
    const struct invocation *invocation;
    const struct inputs *inputs;
    size_t next;            /* the first input that has not been told of */
    struct buffer unsynced; /* the folder of the latest replacements */
};

struct turn {
    struct job job;
    size_t index;
    struct writing writing;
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
                        .report = &turn->report,
                        .writing = &turn->writing};
    turn->index = index;
    job->report->is_strict = run->invocation->strict;
    report_enter_font(job->report, input->path);
    turn->outcome = OUTCOME_SKIPPED;
    if (!run->pass->takes_unselected && !where_takes_path(run->invocation->conditions, input->path))
        return;
    turn->outcome = OUTCOME_FAILED;
    if (!stream_open_font(run->invocation, input->path, &job->font, job->report))
        return;
    job->face_count = font_face_count(job->font);
    turn->outcome = work_on_font(turn, input, run->pass);
    font_close(job->font);
    job->font = NULL;
    job->selected = NULL;
    job->report->place = (struct place){.font = input->path};
}

/* Names the fonts before `end` that an interrupt has left as they were. */
static void report_passed_over(struct run *run, size_t end)
{
    if (run->next == end)
        return;
    struct report report = {.place.font = run->inputs->items[run->next].path};
    if (end - run->next == 1)
        report_error(&report, "interrupted", "the run was stopped, and this font was not done");
    else
        report_error(&report, "interrupted",
                     "the run was stopped, and this font and the %zu after it were not done",
                     end - run->next - 1);
    print_messages(run->invocation, &report);
    run->next = end;
}

static void sync_folder(struct run *run)
{
    sink_sync_folder(buffer_string(&run->unsynced), run->invocation->report);
    buffer_free(&run->unsynced);
}

/* Neighbours in the list mostly share a folder, which is then synced once. */
static void note_folder(struct run *run, struct buffer *folder)
{
    if (!folder->size || span_equal(buffer_span(folder), buffer_span(&run->unsynced)))
        return;
    sync_folder(run);
    run->unsynced = *folder;
    *folder = (struct buffer){0};
}

static void tell_of_turn(struct run *run, struct turn *turn)
{
    struct pass *pass = run->pass;
    struct job *job = &turn->job;
    bool failed = job->failed || job->report->errors;
    if (failed && pass->collect_failure)
        pass->collect_failure(job->report, pass->context);
    pass->outcomes[failed ? OUTCOME_FAILED : turn->outcome]++;
    pass->found |= job->found;
    bool met_trouble = attempt_met_trouble(job->report);
    pass->met_trouble |= met_trouble;

    report_passed_over(run, turn->index);
    run->next++;
    if (pass->messages == SHOW_ALL)
        print_output(&job->output);
    if (pass->messages == SHOW_ALL || (pass->messages == SHOW_FAILURES && failed) || met_trouble)
        print_messages(run->invocation, job->report);
}

static void finish_turn(void *slot, void *context)
{
    struct run *run = context;
    struct turn *turn = slot;
    struct job *job = &turn->job;
    job->failed = turn->outcome == OUTCOME_FAILED || job->report->errors;
    if (!job->failed)
        note_folder(run, &turn->writing.folder);
    if (turn->was_worked_on && run->pass->collect)
        run->pass->collect(job, run->pass->context);
    if (job->output.failed) {
        report_no_memory(job->report);
        buffer_free(&job->output);
    }
    if (!turn->writing.was_forestalled)
        tell_of_turn(run, turn);
    buffer_free(&turn->writing.folder);
    buffer_free(&job->output);
    roster_free(&job->members);
    report_free(job->report);
}

static bool is_writing(void *slot)
{
    return ((struct turn *)slot)->writing.has_begun;
}

/* After an interrupt, this does not return. */
static void end_pass(void *context)
{
    struct run *run = context;
    progress_stop();
    sync_folder(run);
    if (interrupts_pending()) {
        report_passed_over(run, run->inputs->count);
        print_messages(run->invocation, run->invocation->report);
    }
    if (run->pass->conclude)
        run->pass->conclude(run->pass);
    terminal_flush();
    interrupts_unwatch();
}

enum exit_code pass_run(struct pass *pass, const struct invocation *invocation,
                        const struct inputs *inputs)
{
    struct run run = {pass, invocation, inputs};
    struct pool_task task = {.count = inputs->count,
                             .threads = invocation->threads,
                             .stays_responsive = pass->writes,
                             .slot_size = sizeof(struct turn),
                             .work = take_turn,
                             .finish = finish_turn,
                             .tick = progress_update,
                             .is_awaited = is_writing,
                             .stop = end_pass,
                             .context = &run};
    if (pass->messages != SHOW_TROUBLE) {
        print_messages(invocation, invocation->report);
        if (!invocation->quiet)
            progress_start(inputs->count);
    }
    interrupts_watch(progress_hide);
    /* A batch that writes ends its output properly, even before its first file. */
    if (pass->writes && inputs->count > 1 && interrupts_hold())
        interrupts_release();
    bool ran = pool_run(&task) || report_no_memory(invocation->report);
    end_pass(&run);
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
