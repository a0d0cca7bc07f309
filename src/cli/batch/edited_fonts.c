/* What becomes of an edited font: its changes are listed, and it is written. */
#include "base/text.h"
#include "cli/batch/outputs.h"
#include "cli/batch/pass.h"
#include "cli/terminal.h"
#include "formats/json/json_value.h"
#include "jobs/edit.h"

static bool logs_changes(const struct invocation *invocation)
{
    return invocation->format == FORMAT_JSON || invocation->request.dry_run ||
           ((invocation->request.check || invocation->lists_changes) && !invocation->request.quiet);
}

struct change_log {
    const struct turn *turn;
    struct json_writer json; /* text goes to its buffer too */
};

static void log_as_json(const struct made_change *change, void *context)
{
    struct json_writer *json = &((struct change_log *)context)->json;
    json_open_object(json, NULL);
    if (change->difference) {
        json_put_integer(json, "face", (int64_t)change->face);
        json_put_difference(json, change->difference);
    } else {
        json_put_string(json, "face", NULL);
        json_put_string(json, "field", change->subject);
        json_put_string(json, "old", change->old);
        json_put_string(json, "new", change->new);
    }
    json_close_object(json);
}

static void log_as_text(const struct made_change *change, void *context)
{
    const struct change_log *log = context;
    struct buffer *out = log->json.out;
    bool in_face = change->difference && font_is_collection(log->turn->font);
    place_format((struct place){.font = log->turn->name, .in_face = in_face, .face = change->face},
                 out);
    buffer_append_string(out, ": ");
    if (change->difference)
        difference_format(change->difference, out);
    else
        buffer_printf(out, "%s: %s → %s", change->subject, change->old, change->new);
    buffer_append_u8(out, '\n');
}

/* As text, a line for each change. As JSON, one element of an array, with no line end. */
static bool log_changes(const struct file_turn *file, bool changed, struct buffer *out)
{
    const struct turn *turn = &file->turn;
    struct change_log log = {turn, {.out = out, .depth = 1}};
    bool is_json = file->invocation->format == FORMAT_JSON;
    const char *new_name = file->invocation->request.file_name ? file->input->relative : NULL;
    if (!is_json && new_name) {
        place_format((struct place){.font = turn->name}, out);
        buffer_append_string(out, ": file name → ");
        text_append_printable(out, span_of_string(new_name));
        buffer_append_u8(out, '\n');
    }
    if (is_json) {
        json_open_object(&log.json, NULL);
        json_put_string(&log.json, "path", turn->name);
        if (new_name)
            json_put_string(&log.json, "file_name", new_name);
        json_put_boolean(&log.json, "changed", changed);
        json_open_array(&log.json, "changes");
    }
    bool ok = !changed ||
              changes_list(turn->font, is_json ? log_as_json : log_as_text, &log, turn->report);
    if (is_json) {
        json_close_array(&log.json);
        json_close_object(&log.json);
    }
    return ok && (!out->failed || report_no_memory(turn->report));
}

static bool needs_writing(const struct file_turn *file, bool changed)
{
    return changed || !(file->invocation->request.in_place || file->input->is_own_output);
}

static bool rehearse_saving(const struct batch *batch, const struct file_turn *file, bool changed)
{
    if (changed && !font_rehearse(file->turn.font, file->turn.report))
        return false;
    return batch->file_names ? file_names_expand(batch->file_names, file)
                             : !needs_writing(file, changed) || output_foresee(file);
}

static bool save_font(const struct batch *batch, struct file_turn *file, bool changed)
{
    if (batch->is_trying || outputs_are_only_foreseen(file->invocation))
        return rehearse_saving(batch, file, changed);
    return !needs_writing(file, changed) || output_font(file);
}

bool take_edited_font(struct door *door, struct turn *turn)
{
    const struct batch *batch = (const struct batch *)door;
    struct file_turn *file = (struct file_turn *)turn;
    if (turn->outcome == OUTCOME_SKIPPED)
        return batch->is_trying || !file->invocation->request.output ||
               save_font(batch, file, false);

    /* The log is made first, so that a font is never written and then called a failure. */
    bool changed = false;
    bool ok = font_is_changed(turn->font, &changed, turn->report) &&
              (batch->is_trying || !logs_changes(file->invocation) ||
               log_changes(file, changed, &turn->output)) &&
              !turn->report->errors && save_font(batch, file, changed);
    if (!ok)
        buffer_free(&turn->output);
    else if (changed)
        turn->outcome = OUTCOME_CHANGED;
    /* A font that lacks the field, or has no row or dump, was not "already right". */
    else if (turn->outcome == OUTCOME_UNCHANGED && report_find(turn->report, CAUSE_ABSENT))
        turn->outcome = OUTCOME_SKIPPED;
    return ok;
}

void print_changes(struct batch *batch, struct buffer *log)
{
    if (batch->invocation->format == FORMAT_JSON)
        json_list_print(&batch->log, log);
    else
        print_output(log);
}

static void print_summary(const struct invocation *invocation, const size_t *outcomes)
{
    struct buffer line = {0};
    buffer_printf(&line, "%zu %s, %zu already right", outcomes[OUTCOME_CHANGED],
                  outputs_are_only_foreseen(invocation) ? "would change" : "changed",
                  outcomes[OUTCOME_UNCHANGED]);
    if (outcomes[OUTCOME_UNMENDED])
        buffer_printf(&line, ", %zu not mended", outcomes[OUTCOME_UNMENDED]);
    if (outcomes[OUTCOME_SKIPPED])
        buffer_printf(&line, ", %zu skipped", outcomes[OUTCOME_SKIPPED]);
    if (outcomes[OUTCOME_FAILED])
        buffer_printf(&line, ", %zu failed", outcomes[OUTCOME_FAILED]);
    buffer_append_u8(&line, '\n');
    print_aside(buffer_string(&line));
    buffer_free(&line);
}

void conclude_edits(struct batch *batch)
{
    const struct invocation *invocation = batch->invocation;
    if (!batch->has_begun)
        return;
    if (invocation->format == FORMAT_JSON)
        json_list_end(&batch->log);
    print_messages(invocation, invocation->report);
    if (batch->conclude)
        batch->conclude(batch->context);
    bool has_nothing_to_show = invocation->request.dry_run && !batch->outcomes[OUTCOME_FAILED] &&
                               !batch->outcomes[OUTCOME_CHANGED];
    if (!invocation->request.quiet && (!invocation->is_alone || has_nothing_to_show))
        print_summary(invocation, batch->outcomes);
}
