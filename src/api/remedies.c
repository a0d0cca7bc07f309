/* Carrying out the remedy of a finding that a list has kept. */
#include "api/handles.h"

#include "jobs/trial.h"

static const struct job *job_of(const struct step *step)
{
    return strcmp(step->command, "fix") == 0 ? &fix_job : step_editing_job(step);
}

static bool read_step(const struct step *step, struct request *request, struct report *report)
{
    bool ok = step_read_words(step, request, report);
    for (size_t i = 0; ok && i < step->change_count; i++)
        ok = change_list_add(&request->patch.changes, step->changes[i], report);
    return ok;
}

static bool take_step(struct group *group, const struct step *step, const struct request *options)
{
    struct request request = EMPTY_REQUEST;
    struct run run = {0};
    request.patch.options = options->patch.options;
    request.patch.file = options->patch.file;
    request.strict = options->strict;
    group->request = &request;
    bool ok = read_step(step, &request, &group->report) &&
              group_choose_faces(group, step->fonts, step->font_count) &&
              group_run(group, job_of(step), &run);
    group->request = options;
    run_free(&run);
    request_free(&request);
    return ok;
}

otmeta_status otmeta_fonts_mend(otmeta_font *const *fonts, size_t count,
                                const otmeta_list *findings, size_t row,
                                const otmeta_patch *options, otmeta_report *report)
{
    struct group group;
    bool ok = group_open(&group, fonts, count, ALL_FACES, options);
    const struct finding *finding = list_finding(findings, row);
    if (ok && (!finding || !finding_has_remedy(finding)))
        ok = report_error(&group.report, "usage", "row %zu of the list has no remedy", row);
    struct step step;
    for (size_t i = 0; ok && finding_step(finding, i, &step); i++)
        ok = take_step(&group, &step, group.request);
    if (ok)
        group_keep_options(&group);
    return group_close(&group, ok, report);
}
