#include "cli/batch/holding.h"
#include "cli/batch/pass.h"

struct paths paths_after(const struct invocation *invocation, size_t operands)
{
    return (struct paths){invocation->operands + operands, invocation->operand_count - operands,
                          invocation->request.files_from};
}

/* Edits every font without writing any. */
static bool try_all(struct batch *batch, const struct pass *pass)
{
    if (!pass_prepare_another(batch))
        return false;
    batch->is_trying = true;
    bool ok = pass_run(batch, pass) && !batch->inputs.is_incomplete;
    batch->is_trying = false;
    return ok || report_error(batch->invocation->report, "nothing-written",
                              "no font was written, since %zu of %zu could not take their changes",
                              batch->outcomes[OUTCOME_FAILED], batch->inputs.count);
}

/* A name comes from the edited font, so every font is edited once just to learn it. */
static bool name_files(struct batch *batch, const struct pass *pass)
{
    struct report *report = batch->invocation->report;
    struct file_names names;
    batch->file_names = &names;
    bool ok = file_names_start(&names, &batch->inputs, report) && try_all(batch, pass) &&
              file_names_assign(&names, report) &&
              outputs_check_collisions(batch->invocation, &batch->inputs, NULL);
    batch->file_names = NULL;
    file_names_free(&names);
    return ok;
}

static bool run_pass(struct door *door, const struct pass *pass)
{
    struct batch *batch = (struct batch *)door;
    const struct invocation *invocation = batch->invocation;
    bool is_ready = true;
    /* A job that reads may come back to a font, to try a remedy. */
    if (pass->kind != PASS_EDITING)
        is_ready = !attempt_met_trouble(invocation->report) && pass_prepare_another(batch);
    else if (invocation->request.file_name)
        is_ready = name_files(batch, pass);
    return is_ready && pass_run(batch, pass);
}

static bool find_fonts(struct batch *batch, struct paths paths, bool has_outputs)
{
    struct invocation *invocation = batch->invocation;
    bool ok = inputs_find(&batch->inputs, invocation, paths) &&
              (!has_outputs || outputs_check(invocation, &batch->inputs, batch->file_suffix));
    if (batch->collect_failure)
        batch->collect_failure(invocation->report, batch->context);
    invocation->is_alone = batch->inputs.is_alone;
    batch->door = (struct door){batch->inputs.count, run_pass, take_edited_font, holding_deliver};
    return ok;
}

static enum exit_code exit_code_of(const struct batch *batch, bool ok)
{
    if (!ok || batch->inputs.is_incomplete)
        return EXIT_TROUBLE;
    bool would_change = batch->invocation->request.check && batch->outcomes[OUTCOME_CHANGED];
    return would_change ? EXIT_FOUND : EXIT_FINE;
}

enum exit_code batch_read(struct batch *batch, struct paths paths, const struct pass *pass)
{
    const struct request *request = &batch->invocation->request;
    bool has_outputs = batch->file_suffix && (request->output || request->directory);
    return exit_code_of(batch, find_fonts(batch, paths, has_outputs) && pass_run(batch, pass));
}

static const char *find_bad_destination(const struct invocation *invocation)
{
    const struct request *request = &invocation->request;
    if (outputs_are_only_foreseen(invocation))
        return NULL;
    if (!request->output && !request->directory && !request->in_place)
        return "say where the result goes: -o FILE, -d DIR, -i (in place), -n (print the changes) "
               "or --check";
    if (invocation->format == FORMAT_JSON && outputs_go_to_standard_output(invocation))
        return "the font and the JSON cannot both go to standard output";
    return NULL;
}

enum exit_code batch_run(struct batch *batch, struct paths paths, const struct job *job)
{
    struct invocation *invocation = batch->invocation;
    if (!job_check(job, &invocation->request, invocation->report))
        return EXIT_TROUBLE;
    const char *misuse = job->build ? find_bad_destination(invocation) : NULL;
    if (misuse)
        return usage_error(invocation, "%s", misuse);
    batch->run = (struct run){job, &invocation->request, &batch->door, invocation->report};
    bool was_resumed = false;
    bool ok = find_fonts(batch, paths, job->build != NULL) &&
              (!job->build || holding_resume(batch, &was_resumed)) &&
              (was_resumed || job_run(&batch->run)) && !invocation->report->errors;
    conclude_edits(batch);
    return exit_code_of(batch, ok);
}

void batch_free(struct batch *batch)
{
    run_free(&batch->run);
    inputs_free(&batch->inputs);
}

enum exit_code read_fonts(struct invocation *invocation, struct paths paths,
                          const struct pass *pass)
{
    struct batch batch = {.invocation = invocation};
    enum exit_code code = batch_read(&batch, paths, pass);
    batch_free(&batch);
    return code;
}

enum exit_code edit_fonts(struct invocation *invocation, struct paths paths, const struct job *job)
{
    struct batch batch = {.invocation = invocation};
    enum exit_code code = batch_run(&batch, paths, job);
    batch_free(&batch);
    return code;
}
