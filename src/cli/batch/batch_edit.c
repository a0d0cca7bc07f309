#include "base/text.h"
#include "cli/batch/file_names.h"
#include "cli/batch/outputs.h"
#include "cli/batch/pass.h"
#include "cli/printing.h"
#include "cli/terminal.h"
#include "formats/json/json_value.h"
#include "jobs/changes.h"
#include "jobs/edit.h"

struct editing_run {
    const struct editing_batch *batch;
    const struct invocation *invocation;
    bool is_alone;
    struct json_list log;
    struct file_names *file_names; /* while --file-name is worked out */
};

static bool writes_nothing(const struct invocation *invocation)
{
    return invocation->dry_run || invocation->check;
}

static bool logs_changes(const struct invocation *invocation)
{
    return invocation->format == FORMAT_JSON || invocation->dry_run ||
           ((invocation->check || invocation->lists_changes) && !invocation->quiet);
}

struct change_log {
    const struct job *job;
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
    bool in_face = change->difference && font_is_collection(log->job->font);
    place_format((struct place){.font = log->job->path, .in_face = in_face, .face = change->face},
                 out);
    buffer_append_string(out, ": ");
    if (change->difference)
        difference_format(change->difference, out);
    else
        buffer_printf(out, "%s: %s → %s", change->subject, change->old, change->new);
    buffer_append_u8(out, '\n');
}

/* As text, a line for each change. As JSON, one element of an array, with no line end. */
static bool log_changes(const struct job *job, const struct input *input, bool changed,
                        struct buffer *out)
{
    struct change_log log = {job, {.out = out, .depth = 1}};
    bool is_json = job->invocation->format == FORMAT_JSON;
    const char *new_name = job->invocation->file_name ? input->relative : NULL;
    if (!is_json && new_name) {
        place_format((struct place){.font = job->path}, out);
        buffer_append_string(out, ": file name → ");
        text_append_printable(out, span_of_string(new_name));
        buffer_append_u8(out, '\n');
    }
    if (is_json) {
        json_open_object(&log.json, NULL);
        json_put_string(&log.json, "path", job->path);
        if (new_name)
            json_put_string(&log.json, "file_name", new_name);
        json_put_boolean(&log.json, "changed", changed);
        json_open_array(&log.json, "changes");
    }
    bool ok =
        !changed || changes_list(job->font, is_json ? log_as_json : log_as_text, &log, job->report);
    if (is_json) {
        json_close_array(&log.json);
        json_close_object(&log.json);
    }
    return ok && (!out->failed || report_no_memory(job->report));
}

static bool patch_font(struct job *job, const struct editing_batch *batch)
{
    struct patch patch = {.options = job->invocation->patch_options};
    patch.options.faces = job->selected;
    patch.file = job->invocation->file_edits;
    bool ok = batch->build(job, &patch, batch->context) &&
              (job->is_passed_over || edit_apply(&patch, job->font, job->report));
    patch_free(&patch);
    return ok;
}

static bool needs_writing(const struct job *job, const struct input *input, bool changed)
{
    return changed || !(job->invocation->in_place || input->is_own_output);
}

static bool rehearse_saving(const struct job *job, const struct input *input, bool changed)
{
    return (!changed || font_rehearse(job->font, job->report)) &&
           (!needs_writing(job, input, changed) || output_foresee(job, input));
}

static enum outcome try_font(struct job *job, const struct input *input, void *context)
{
    const struct editing_run *run = context;
    bool changed = false;
    bool ok = patch_font(job, run->batch);
    if (ok && job->is_passed_over)
        return OUTCOME_SKIPPED;
    ok = ok && font_is_changed(job->font, &changed, job->report);
    if (run->file_names)
        ok = ok && (!changed || font_rehearse(job->font, job->report)) &&
             file_names_expand(run->file_names, job, input);
    else
        ok = ok && rehearse_saving(job, input, changed);
    return ok ? OUTCOME_UNCHANGED : OUTCOME_FAILED;
}

static void discard_trial(struct job *job, void *context)
{
    const struct editing_batch *batch = ((const struct editing_run *)context)->batch;
    bool failed = job->failed;
    job->failed = true;
    if (batch->collect)
        batch->collect(job, batch->context);
    job->failed = failed;
}

static bool save_font(struct job *job, const struct input *input, bool changed)
{
    job->found |= changed && job->invocation->check;
    if (writes_nothing(job->invocation))
        return rehearse_saving(job, input, changed);
    return !needs_writing(job, input, changed) || output_font(job, input);
}

static enum outcome edit_font(struct job *job, const struct input *input, void *context)
{
    const struct editing_batch *batch = ((const struct editing_run *)context)->batch;
    if (!job->selected)
        return save_font(job, input, false) ? OUTCOME_SKIPPED : OUTCOME_FAILED;

    bool changed = false;
    bool ok = patch_font(job, batch);
    if (ok && job->is_passed_over)
        return !job->invocation->output || save_font(job, input, false) ? OUTCOME_SKIPPED
                                                                        : OUTCOME_FAILED;
    ok = ok && font_is_changed(job->font, &changed, job->report);
    /* The log is made first, so that a font is never written and then called a failure. */
    struct buffer log = {0};
    if (ok && logs_changes(job->invocation))
        ok = log_changes(job, input, changed, &log);
    ok = ok && !job->report->errors && save_font(job, input, changed);
    if (job->invocation->format == FORMAT_JSON)
        buffer_free(&job->output);
    if (ok)
        buffer_append_span(&job->output, buffer_span(&log));
    buffer_free(&log);

    if (!ok)
        return OUTCOME_FAILED;
    if (changed)
        return OUTCOME_CHANGED;
    if (job->is_unmended)
        return OUTCOME_UNMENDED;
    /* A font that --skip-missing let through was not "already right". */
    return report_find(job->report, CAUSE_ABSENT) ? OUTCOME_SKIPPED : OUTCOME_UNCHANGED;
}

static void collect_font(struct job *job, void *context)
{
    struct editing_run *run = context;
    if (run->batch->collect)
        run->batch->collect(job, run->batch->context);
    if (job->invocation->format == FORMAT_JSON) {
        json_list_print(&run->log, &job->output);
    } else if (outputs_go_to_standard_output(job->invocation) && !writes_nothing(job->invocation)) {
        print_aside(buffer_string(&job->output));
        buffer_free(&job->output);
    }
}

static void print_summary(const struct invocation *invocation, const size_t *outcomes)
{
    struct buffer line = {0};
    buffer_printf(&line, "%zu %s, %zu already right", outcomes[OUTCOME_CHANGED],
                  writes_nothing(invocation) ? "would change" : "changed",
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

static void conclude(const struct pass *pass)
{
    const struct editing_run *run = pass->context;
    const struct invocation *invocation = run->invocation;
    if (invocation->format == FORMAT_JSON)
        json_list_end(&run->log);
    if (run->batch->finish)
        run->batch->finish(run->batch->context);
    bool has_nothing_to_show =
        invocation->dry_run && !pass->outcomes[OUTCOME_FAILED] && !pass->outcomes[OUTCOME_CHANGED];
    if (!invocation->quiet && (!run->is_alone || has_nothing_to_show))
        print_summary(invocation, pass->outcomes);
}

static bool try_all(struct invocation *invocation, const struct inputs *inputs,
                    struct editing_run *run)
{
    struct pass pass = {
        .work = try_font, .collect = discard_trial, .context = run, .messages = SHOW_FAILURES};
    if (!pass_keep_streams(invocation, inputs))
        return false;
    if (pass_run(&pass, invocation, inputs) != EXIT_TROUBLE)
        return true;
    return report_error(invocation->report, "nothing-written",
                        "no font was written, since %zu of %zu could not take their changes",
                        pass.outcomes[OUTCOME_FAILED], inputs->count);
}

/* A name comes from the edited font, so every font is edited once just to learn it. */
static bool name_files(struct invocation *invocation, struct inputs *inputs,
                       struct editing_run *run)
{
    struct file_names names;
    run->file_names = &names;
    bool ok = file_names_start(&names, inputs, invocation->report) &&
              try_all(invocation, inputs, run) && file_names_assign(&names, invocation->report) &&
              outputs_check_collisions(invocation, inputs, NULL);
    run->file_names = NULL;
    file_names_free(&names);
    return ok;
}

static enum exit_code edit_all(struct invocation *invocation, struct inputs *inputs,
                               const struct editing_batch *batch)
{
    struct editing_run run = {batch, invocation, inputs->is_alone};
    bool tries_first = batch->all_or_nothing && inputs->count > 1 && !writes_nothing(invocation);
    if (invocation->file_name ? !name_files(invocation, inputs, &run)
                              : tries_first && !try_all(invocation, inputs, &run))
        return EXIT_TROUBLE;

    /* Whoever asks for one output file goes on to use it, so it is written even as a mere copy. */
    struct pass pass = {.work = edit_font,
                        .collect = collect_font,
                        .conclude = conclude,
                        .context = &run,
                        .writes = !writes_nothing(invocation),
                        .takes_unselected = invocation->output != NULL};
    return pass_run(&pass, invocation, inputs);
}

enum exit_code batch_edit(struct invocation *invocation, struct paths paths,
                          const struct editing_batch *batch)
{
    if (!writes_nothing(invocation)) {
        if (!invocation->output && !invocation->directory && !invocation->in_place)
            return usage_error(invocation, "say where the result goes: -o FILE, -d DIR, -i (in "
                                           "place), -n (print the changes) or --check");
        if (invocation->format == FORMAT_JSON && outputs_go_to_standard_output(invocation))
            return usage_error(invocation,
                               "the font and the JSON cannot both go to standard output");
    }
    struct inputs inputs = {0};
    /* A warning about the patch or the command line concerns every font. */
    invocation->report->is_strict = invocation->strict;
    bool ready = inputs_find(&inputs, invocation, paths) &&
                 outputs_check(invocation, &inputs, NULL) &&
                 report_allows_writing(invocation->report);
    enum exit_code code = ready ? edit_all(invocation, &inputs, batch) : EXIT_TROUBLE;
    inputs_free(&inputs);
    return code;
}

static bool include_patch(struct job *job, struct patch *patch, void *context)
{
    return patch_include(patch, context, job->report);
}

enum exit_code batch_apply(struct invocation *invocation, struct paths paths,
                           const struct patch *patch)
{
    struct patch shared = *patch;
    shared.options = invocation->patch_options;
    if (!patch_check(&shared, invocation->report))
        return EXIT_TROUBLE;
    return batch_edit(invocation, paths,
                      &(struct editing_batch){.build = include_patch, .context = &shared});
}
