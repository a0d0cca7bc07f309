#include "cli/batch/pass.h"

#include "cli/batch/holding.h"
#include "cli/batch/streams.h"
#include "cli/terminal.h"
#include "system/pool.h"
#include "system/process.h"

struct progress {
    struct batch *batch;
    const struct pass *pass;
    size_t next;            /* the first input that has not been told of */
    struct buffer unsynced; /* the folder of the latest replacements */
    bool met_trouble;       /* memory ran out, or a font could not be read */
};

static bool writes_text(const struct batch *batch)
{
    const struct request *request = &batch->invocation->request;
    return batch->file_suffix && (request->output || request->directory) &&
           !outputs_go_to_standard_output(batch->invocation);
}

static bool is_last_edit(const struct progress *progress)
{
    return progress->pass->kind == PASS_EDITING && !progress->batch->is_trying;
}

/* Whoever asks for one output file goes on to use it, so it is written even as a mere copy. */
static bool copies_unselected(const struct progress *progress)
{
    return is_last_edit(progress) && progress->batch->invocation->request.output;
}

static bool work_on_font(const struct progress *progress, struct file_turn *file)
{
    struct batch *batch = progress->batch;
    struct turn *turn = &file->turn;
    const struct request *request = &batch->invocation->request;
    struct selection wanted = {request->face, request->conditions,
                               request->patch.options.skip_missing};
    enum lookup selection = where_select(wanted, turn->font, &turn->selected, turn->report);
    if (selection != LOOKUP_FOUND) {
        turn->outcome = OUTCOME_SKIPPED;
        return selection == LOOKUP_ABSENT &&
               (!copies_unselected(progress) || take_edited_font(&batch->door, turn));
    }
    bool ok = progress->pass->work(turn, progress->pass->context);
    if (writes_text(batch)) {
        ok = ok && output_text(file, batch->file_suffix);
        buffer_free(&turn->output);
    }
    return font_report_failed_reads(turn->font, turn->report) && ok;
}

/* A plan is written only onto the files that it was made from. */
static bool check_version(const struct batch *batch, const struct turn *turn)
{
    if (!batch->versions)
        return true;
    const struct source_file *file = source_file(font_source(turn->font));
    struct file_status *version = &batch->versions[turn->index];
    if (file && !batch->has_versions)
        *version = file->version;
    return !file || is_same_version(version, &file->version) ||
           report_changed_meanwhile(turn->name, turn->report);
}

static void take_turn(size_t index, void *slot, void *context)
{
    const struct progress *progress = context;
    struct file_turn *file = slot;
    struct turn *turn = &file->turn;
    const struct invocation *invocation = file->invocation = progress->batch->invocation;
    file->input = &progress->batch->inputs.items[index];
    *turn = (struct turn){index, file->input->path, .report = &file->report};
    file->holds_back = progress->batch->holding != NULL;
    file->report.is_strict = invocation->request.strict.is_on;
    file->report.place = (struct place){.font = turn->name, .index = index};
    bool is_wanted = where_takes_path(invocation->request.conditions, turn->name);
    if (!is_wanted && !copies_unselected(progress)) {
        turn->outcome = OUTCOME_SKIPPED;
        return;
    }
    bool ok = stream_open_font(invocation, turn->name, &turn->font, turn->report);
    if (ok) {
        file->was_opened = true;
        font_set_index(turn->font, index);
        ok = (!is_wanted || check_version(progress->batch, turn)) && work_on_font(progress, file);
        font_close(turn->font);
    }
    if (!ok || file->report.errors)
        turn->outcome = OUTCOME_FAILED;
    turn->font = NULL;
    turn->selected = NULL;
    file->report.place = (struct place){.font = turn->name, .index = index};
}

/* Names the fonts before `end` that an interrupt has left as they were. */
static void report_passed_over(struct progress *progress, size_t end)
{
    if (progress->next == end)
        return;
    struct report report = {.place.font = progress->batch->inputs.items[progress->next].path};
    if (end - progress->next == 1)
        report_error(&report, "interrupted", "the run was stopped, and this font was not done");
    else
        report_error(&report, "interrupted",
                     "the run was stopped, and this font and the %zu after it were not done",
                     end - progress->next - 1);
    print_messages(progress->batch->invocation, &report);
    progress->next = end;
}

static void sync_folder(struct progress *progress)
{
    sink_sync_folder(buffer_string(&progress->unsynced), progress->batch->invocation->report);
    buffer_free(&progress->unsynced);
}

/* Neighbours in the list mostly share a folder, which is then synced once. */
static void note_folder(struct progress *progress, struct buffer *folder)
{
    if (!folder->size || span_equal(buffer_span(folder), buffer_span(&progress->unsynced)))
        return;
    sync_folder(progress);
    progress->unsynced = *folder;
    *folder = (struct buffer){0};
}

static void tell_of_turn(struct progress *progress, struct file_turn *file)
{
    struct turn *turn = &file->turn;
    struct batch *batch = progress->batch;
    enum pass_kind kind = progress->pass->kind;
    bool failed = turn->outcome == OUTCOME_FAILED || turn->report->errors;
    bool met_trouble =
        attempt_met_trouble(turn->report) && (file->was_opened || !progress->pass->skips_unopened);
    if (failed && kind != PASS_SURVEY && batch->collect_failure)
        batch->collect_failure(turn->report, batch->context);
    turn->outcome = failed ? OUTCOME_FAILED : turn->outcome;
    batch->outcomes[turn->outcome] += kind != PASS_SURVEY;
    progress->met_trouble |= met_trouble;

    if (!batch->holding)
        report_passed_over(progress, turn->index);
    progress->next++;
    if (batch->holding)
        holding_keep(batch, file);
    else if (is_last_edit(progress))
        print_changes(batch, &turn->output);
    else if (kind == PASS_READING)
        print_output(&turn->output);
    /* What an earlier pass leaves unsaid, the last one says. */
    if (batch->is_trying ? failed : kind != PASS_SURVEY || met_trouble)
        print_messages(batch->invocation, turn->report);
}

static void finish_turn(void *slot, void *context)
{
    struct progress *progress = context;
    struct file_turn *file = slot;
    struct turn *turn = &file->turn;
    if (turn->outcome != OUTCOME_FAILED)
        note_folder(progress, &file->folder);
    if (progress->pass->collect && !progress->batch->is_trying)
        progress->pass->collect(turn, progress->pass->context);
    if (turn->output.failed) {
        report_no_memory(turn->report);
        buffer_free(&turn->output);
    }
    if (!file->was_forestalled)
        tell_of_turn(progress, file);
    buffer_free(&file->folder);
    report_free(turn->report);
    turn_free(turn);
}

static bool is_writing(void *slot)
{
    return ((struct file_turn *)slot)->is_writing;
}

void pass_end_interrupted(struct batch *batch)
{
    struct report *report = batch->invocation->report;
    if (batch->holding) {
        holding_abandon(batch);
        memset(batch->outcomes, 0, sizeof batch->outcomes);
        report_error(report, "interrupted", "the run was stopped, and no font was written");
    }
    print_messages(batch->invocation, report);
    conclude_edits(batch);
    terminal_flush();
    interrupts_unwatch();
}

/* After an interrupt, this does not return. */
static void end_pass(void *context)
{
    struct progress *progress = context;
    struct batch *batch = progress->batch;
    progress_stop();
    sync_folder(progress);
    if (interrupts_pending()) {
        if (!batch->holding)
            report_passed_over(progress, batch->inputs.count);
        pass_end_interrupted(batch);
    }
    terminal_flush();
    /* Staged files must not be left behind, so the watch lasts until their delivery. */
    if (!batch->holding)
        interrupts_unwatch();
}

bool pass_run(struct batch *batch, const struct pass *pass)
{
    const struct invocation *invocation = batch->invocation;
    struct progress progress = {batch, pass};
    bool writes =
        writes_text(batch) || (is_last_edit(&progress) && !outputs_are_only_foreseen(invocation));
    struct pool_task task = {.count = batch->inputs.count,
                             .threads = invocation->request.threads,
                             .stays_responsive = writes,
                             .slot_size = sizeof(struct file_turn),
                             .work = take_turn,
                             .finish = finish_turn,
                             .tick = progress_update,
                             .is_awaited = is_writing,
                             .stop = end_pass,
                             .context = &progress};
    batch->has_begun = is_last_edit(&progress);
    if (pass->kind != PASS_SURVEY) {
        memset(batch->outcomes, 0, sizeof batch->outcomes);
        print_messages(invocation, invocation->report);
        if (!invocation->request.quiet)
            progress_start(task.count);
    }
    interrupts_watch(progress_hide);
    /* A batch that writes ends its output properly, even before its first file. */
    if (writes && task.count > 1 && interrupts_hold())
        interrupts_release();
    bool ran = (!pass->holds_back || batch->is_trying || holding_begin(batch)) &&
               (pool_run(&task) || report_no_memory(invocation->report));
    if (!ran)
        holding_abandon(batch);
    end_pass(&progress);
    batch->has_versions = batch->versions != NULL;
    return ran &&
           !(pass->kind == PASS_SURVEY ? progress.met_trouble : batch->outcomes[OUTCOME_FAILED]);
}

bool pass_prepare_another(struct batch *batch)
{
    struct report *report = batch->invocation->report;
    if (!batch->versions)
        batch->versions =
            arena_alloc(&batch->inputs.arena, batch->inputs.count, sizeof *batch->versions);
    bool ok = batch->versions || report_no_memory(report);
    for (size_t i = 0; ok && i < batch->inputs.count; i++) {
        const struct input *input = &batch->inputs.items[i];
        struct span bytes;
        struct place outside = report_enter_font(report, input->path);
        ok = !input->is_stream || stream_keep(batch->invocation, input->path, &bytes, report);
        report_restore(report, outside);
    }
    return ok;
}
