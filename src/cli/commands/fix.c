#include "cli/batch/batch.h"
#include "cli/batch/outputs.h"
#include "cli/findings.h"
#include "cli/terminal.h"

/* What is left does not stop a font from being written, so it is no error here. */
static void report_findings(const struct invocation *invocation, const struct findings *findings,
                            const char *verdict)
{
    struct report report = {0};
    for (size_t i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        report.place = finding->place;
        report_add(&report, verdict ? SEVERITY_NOTICE : SEVERITY_WARNING, finding->rule->id,
                   "%s: %s", verdict ? verdict : "not mended", finding->text);
    }
    print_messages(invocation, &report);
}

/* Standard output may be taken by the font, or by the changes as JSON. */
static void print_findings(struct batch *batch, const struct findings *findings,
                           const char *verdict)
{
    const struct invocation *invocation = batch->invocation;
    bool goes_aside =
        invocation->format == FORMAT_JSON || outputs_go_to_standard_output(invocation);
    if (goes_aside && terminal_uses_json()) {
        report_findings(invocation, findings, verdict);
        return;
    }
    struct findings_view view = view_of_findings(batch);
    struct buffer text = {0};
    view.verdict = verdict;
    findings_format_text(&view, findings, &text);
    if (goes_aside && !text.failed) {
        print_aside(buffer_string(&text));
        buffer_free(&text);
    }
    print_output(&text);
}

static void list_findings(void *context)
{
    struct batch *batch = context;
    struct invocation *invocation = batch->invocation;
    if (!invocation->request.quiet)
        print_findings(batch, &batch->run.fixed,
                       outputs_are_only_foreseen(invocation) ? "would fix" : "fixed");
    print_findings(batch, &batch->run.found, NULL);
    warn_of_idle_skips(invocation, &batch->inputs);
}

static enum exit_code run_fix(struct invocation *invocation)
{
    struct batch batch = {.invocation = invocation, .conclude = list_findings, .context = &batch};
    enum exit_code code = batch_run(&batch, paths_after(invocation, 0), &fix_job);
    batch_free(&batch);
    return code;
}

const struct command fix_command = {
    .name = "fix",
    .operands = "PATH...",
    .summary = "Mend the findings that have one right answer",
    .description =
        "Mends those errors and warnings of 'otmeta check' that have one right answer, and says "
        "which. The others are listed, each with a command for you to weigh.\n\n"
        "It leaves line spacing and what fsType permits alone, unless the profile asks or --only "
        "names the rule. --only also mends notes.",
    .examples = "otmeta fix -n fonts/\n"
                "otmeta fix --only table-checksum,file-checksum -i Font.ttf\n"
                "otmeta fix --profile google-fonts -d fixed fonts/",
    .taker = FOR_FIX,
    .run = run_fix,
};
