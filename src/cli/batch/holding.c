/* The steps, and what a kill after each one leaves for the next run:
 *
 * 1. The journal is opened, and each font's file is staged. All fonts are old; the files are swept.
 * 2. The refused families are dropped, and the journal records the rest. The same command finishes
 *    the run without editing anything, since a half-edited family would mislead its plan.
 * 3. The files are put in place, and the journal is removed. All fonts are new. */
#include "cli/batch/holding.h"

#include "base/path.h"
#include "base/text.h"
#include "cli/batch/pass.h"
#include "system/process.h"

#include <errno.h>

static bool replaces_inputs(const struct batch *batch)
{
    bool replaces = batch->invocation->request.in_place;
    for (size_t i = 0; i < batch->inputs.count; i++)
        replaces |= batch->inputs.items[i].is_own_output;
    return replaces;
}

static bool create_holding(struct batch *batch)
{
    struct arena *arena = &batch->inputs.arena;
    size_t count = batch->inputs.count;
    struct holding *holding = arena_alloc(arena, 1, sizeof *holding);
    struct delivery *deliveries = arena_alloc(arena, count, sizeof *deliveries);
    struct held_turn *turns = arena_alloc(arena, count, sizeof *turns);
    bool ok = holding && deliveries && turns;
    for (size_t i = 0; ok && i < count; i++) {
        const struct input *input = &batch->inputs.items[i];
        deliveries[i].font = input->path;
        deliveries[i].target = output_real_path(batch->invocation, input, arena);
        ok = deliveries[i].target != NULL;
    }
    if (!ok)
        return report_no_memory(batch->invocation->report);
    *holding = (struct holding){{deliveries, count}, turns};
    batch->holding = holding;
    return true;
}

static bool identify_run(struct batch *batch, struct run_identity *run)
{
    const struct invocation *invocation = batch->invocation;
    struct buffer command = {0};
    buffer_printf(&command, "otmeta %s%s", invocation->command->name,
                  invocation->request.patch.options.typed_arguments);
    const char *kept = text_release(&command, &batch->inputs.arena);
    *run = (struct run_identity){span_of_string(kept ? kept : ""), batch->holding->deliveries};
    return kept || report_no_memory(invocation->report);
}

/* The same command looks in the same places: beside each font, or in the directory of -d. */
static bool name_journal(const struct batch *batch, size_t font, struct buffer *path)
{
    const char *directory = batch->invocation->request.directory;
    const char *file = batch->inputs.items[font].real;
    buffer_truncate(path, 0);
    if (directory) {
        buffer_append_string(path, directory);
        path_join(path, "");
    }
    journal_name(directory ? file + path_folder_length(file) : file, path);
    return !path->failed || report_no_memory(batch->invocation->report);
}

static bool open_journal(struct batch *batch)
{
    struct holding *holding = batch->holding;
    const char *directory = batch->invocation->request.directory;
    struct run_identity run;
    struct buffer path = {0};
    bool ok = identify_run(batch, &run);
    struct file_status status;
    holding->made_directory =
        directory && !system_status_at(directory, false, &status) && errno == ENOENT;
    size_t places = directory ? 1 : batch->inputs.count;
    for (size_t i = 0; ok && !holding->journal.path.size && i < places; i++) {
        ok = name_journal(batch, i, &path);
        /* Where this fails, each font will say why. */
        if (ok && directory)
            output_make_parents((char *)path.data);
        ok = ok &&
             journal_open(&holding->journal, buffer_string(&path), run, batch->invocation->report);
    }
    buffer_free(&path);
    return ok;
}

bool holding_begin(struct batch *batch)
{
    return create_holding(batch) &&
           (batch->inputs.count < 2 || outputs_are_only_foreseen(batch->invocation) ||
            open_journal(batch));
}

void holding_keep(struct batch *batch, struct file_turn *file)
{
    struct turn *turn = &file->turn;
    struct delivery *delivery = &batch->holding->deliveries.items[turn->index];
    batch->holding->turns[turn->index] = (struct held_turn){turn->outcome, turn->output};
    turn->output = (struct buffer){0};
    delivery->file = file->staged;
    delivery->replaces = file->staged && file->staged->old.kind == PATH_FILE;
    delivery->state = file->staged ? DELIVERY_WAITING : DELIVERY_NONE;
    if (turn->outcome == OUTCOME_FAILED) {
        delivery_drop(delivery);
        delivery->state = DELIVERY_DROPPED;
    }
}

/* A run that wrote nothing leaves no empty folders in the directory that it made. */
static void remove_empty_folders(const struct batch *batch)
{
    const char *directory = batch->invocation->request.directory;
    struct buffer path = {0};
    for (size_t i = 0; i < batch->inputs.count; i++) {
        buffer_truncate(&path, 0);
        buffer_append_string(&path, directory);
        path_join(&path, batch->inputs.items[i].relative);
        for (size_t length; !path.failed && (length = path_folder_length(buffer_string(&path))) >
                                                strlen(directory);) {
            buffer_truncate(&path, length - 1);
            system_remove(buffer_string(&path));
        }
    }
    system_remove(directory);
    buffer_free(&path);
}

static void end_holding(struct batch *batch)
{
    struct holding *holding = batch->holding;
    for (size_t i = 0; i < holding->deliveries.count; i++) {
        delivery_drop(&holding->deliveries.items[i]);
        buffer_free(&holding->turns[i].log);
    }
    journal_remove(&holding->journal, batch->invocation->report);
    if (holding->made_directory && !deliveries_count(holding->deliveries, DELIVERY_DONE))
        remove_empty_folders(batch);
    batch->holding = NULL;
}

void holding_abandon(struct batch *batch)
{
    if (batch->holding)
        end_holding(batch);
    batch->conclude = NULL; /* it would tell of edits that were not saved */
}

/* For deliveries that the journal has recorded. What fails is left for the same command. */
static bool deliver_recorded(struct holding *holding, struct report *report)
{
    struct deliveries deliveries = holding->deliveries;
    bool ok = deliveries_make(deliveries, report);
    bool is_synced = deliveries_sync(deliveries, report);
    size_t left = deliveries_count(deliveries, DELIVERY_WAITING);
    if (left || !is_synced) {
        deliveries_leave(deliveries);
        journal_close(&holding->journal);
        return report_error(report, "run-unfinished",
                            "not all fonts are safely in place; mend the cause, and give the same "
                            "command again to finish this run");
    }
    /* A journal that came back after a power cut would make the next such run do nothing. */
    struct buffer folder = {0};
    path_folder(buffer_string(&holding->journal.path), &folder);
    ok = (!folder.failed || report_no_memory(report)) &&
         journal_remove(&holding->journal, report) &&
         sink_sync_folder(buffer_string(&folder), report) && ok;
    journal_close(&holding->journal);
    buffer_free(&folder);
    return ok;
}

static bool reads_edits(const struct request *request)
{
    return request->written_count || request->dumps.count;
}

/* Whether a later run with the same words would ask for nothing more than the waiting files. A
 * patch or a dump may have been edited by then. */
static bool is_whole_request(const struct batch *batch)
{
    const struct request *request = &batch->invocation->request;
    return !reads_edits(request) && !request->svg && !batch->inputs.is_incomplete &&
           !deliveries_count(batch->holding->deliveries, DELIVERY_DROPPED);
}

static bool deliver_files(struct batch *batch)
{
    struct holding *holding = batch->holding;
    struct deliveries deliveries = holding->deliveries;
    struct report *report = batch->invocation->report;
    bool ok = deliveries_check(deliveries, report);
    if (report->out_of_memory)
        return false;
    /* No record is needed for one file, which goes in one step, or for a run that leaves its inputs
     * alone, which can simply be made again. */
    if (deliveries_count(deliveries, DELIVERY_WAITING) < 2 || !replaces_inputs(batch) ||
        !holding->journal.path.size) {
        ok = deliveries_make(deliveries, report) && ok;
        return deliveries_sync(deliveries, report) && ok;
    }
    /* The record must not reach the disk before the names of the files that it lists. */
    if (!deliveries_sync(deliveries, NULL))
        return report_error(report, "io-error",
                            "cannot sync the fonts' folders, so none was written");
    return journal_record(&holding->journal, deliveries, is_whole_request(batch), report) &&
           deliver_recorded(holding, report) && ok;
}

/* Prints the changes of the fonts that were written, and counts the others as failed. */
static void tell_of_turns(struct batch *batch, struct verdict *verdicts)
{
    struct holding *holding = batch->holding;
    for (size_t i = 0; i < holding->deliveries.count; i++) {
        struct held_turn *turn = &holding->turns[i];
        enum delivery_state state = holding->deliveries.items[i].state;
        bool failed = state == DELIVERY_WAITING || state == DELIVERY_DROPPED ||
                      (verdicts[i].is_refused && turn->outcome == OUTCOME_CHANGED);
        verdicts[i].is_refused |= failed;
        batch->outcomes[turn->outcome]--;
        batch->outcomes[failed ? OUTCOME_FAILED : turn->outcome]++;
        if (!failed)
            print_changes(batch, &turn->log);
    }
}

bool holding_deliver(struct door *door, struct verdict *verdicts)
{
    struct batch *batch = (struct batch *)door;
    if (!batch->holding)
        return false;
    if (!interrupts_hold())
        pass_end_interrupted(batch);
    struct deliveries deliveries = batch->holding->deliveries;
    for (size_t i = 0; i < deliveries.count; i++) {
        deliveries.items[i].family = verdicts[i].family;
        if (verdicts[i].is_refused)
            delivery_drop(&deliveries.items[i]);
    }
    bool ok = deliver_files(batch);
    /* The files go before anything is printed, since a reader may be stuck. */
    for (size_t i = 0; i < deliveries.count; i++)
        delivery_drop(&deliveries.items[i]);
    ok = journal_remove(&batch->holding->journal, batch->invocation->report) && ok;
    interrupts_release();
    tell_of_turns(batch, verdicts);
    end_holding(batch);
    if (interrupts_pending()) {
        holding_abandon(batch);
        pass_end_interrupted(batch);
    }
    interrupts_unwatch();
    return ok;
}

static bool finish_earlier_run(struct batch *batch, const char *path, bool *is_done)
{
    struct report *report = batch->invocation->report;
    struct holding *holding = batch->holding;
    struct run_identity run;
    bool is_whole = false;
    if (!identify_run(batch, &run) ||
        !journal_reopen(&holding->journal, path, run, &is_whole, report)) {
        deliveries_leave(holding->deliveries);
        return false;
    }
    if (!holding->journal.path.size)
        return true;
    if (!deliver_recorded(holding, report))
        return false;
    /* A patch gives the same fonts when it is applied twice, unless it reads their old values. */
    const struct request *request = &batch->invocation->request;
    *is_done = !reads_edits(request) || request->expands;
    size_t done = deliveries_count(holding->deliveries, DELIVERY_DONE);
    if (*is_done && (!is_whole || deliveries_count(holding->deliveries, DELIVERY_DROPPED)))
        return report_error(report, "run-unfinished",
                            "an earlier run of this command was stopped; the %zu fonts that it had "
                            "ready are now in place, and nothing else was done; if others need the "
                            "edit, name only those",
                            done);
    report_notice(report, "run-resumed",
                  "an earlier run of this command was stopped, and is now finished");
    if (!*is_done)
        return true;
    batch->outcomes[OUTCOME_CHANGED] = done;
    batch->outcomes[OUTCOME_UNCHANGED] = batch->inputs.count - done;
    batch->has_begun = true;
    return true;
}

bool holding_resume(struct batch *batch, bool *is_done)
{
    const struct request *request = &batch->invocation->request;
    if (outputs_are_only_foreseen(batch->invocation) || !replaces_inputs(batch))
        return true;
    struct buffer path = {0};
    bool ok = true, is_recorded = false;
    size_t places = request->directory ? 1 : batch->inputs.count;
    for (size_t i = 0; ok && !is_recorded && i < places; i++)
        ok = name_journal(batch, i, &path) &&
             journal_is_recorded(buffer_string(&path), &is_recorded, batch->invocation->report);
    if (ok && is_recorded)
        ok = create_holding(batch) && finish_earlier_run(batch, buffer_string(&path), is_done);
    batch->holding = NULL;
    buffer_free(&path);
    return ok;
}
