/* Applying, checking and fixing: the calls that run jobs. */
#include "api/handles.h"

#include "lint/remedy.h"

/* A patch may ask for several jobs, which run as so many commands would. The values come last,
 * since what the caller gave wins over what a job works out. */
static const struct job *const editing_jobs[] = {&rename_job, &replace_job, &metrics_job,
                                                 &values_job};

static bool asks_for_edits(const struct request *request)
{
    bool asks = false;
    for (size_t i = 0; i < COUNT_OF(editing_jobs); i++)
        asks |= editing_jobs[i]->is_asked(request);
    return asks;
}

static otmeta_status apply(otmeta_font *const *fonts, size_t count, size_t face,
                           const otmeta_patch *patch, otmeta_report *report)
{
    struct group group;
    bool ok = group_open(&group, fonts, count, face, patch);
    for (size_t i = 0; ok && i < COUNT_OF(editing_jobs); i++) {
        const struct job *job = editing_jobs[i];
        /* Options for saving are an edit too, even where they come alone. */
        if (!job->is_asked(group.request) && (job != &values_job || asks_for_edits(group.request)))
            continue;
        struct run run;
        ok = group_run(&group, job, &run);
        run_free(&run);
    }
    if (ok)
        group_keep_options(&group);
    return group_close(&group, ok, report);
}

otmeta_status otmeta_font_apply(otmeta_font *font, size_t face, const otmeta_patch *patch,
                                otmeta_report *report)
{
    return apply(&font, 1, face, patch, report);
}

otmeta_status otmeta_fonts_apply(otmeta_font *const *fonts, size_t count, const otmeta_patch *patch,
                                 otmeta_report *report)
{
    return apply(fonts, count, ALL_FACES, patch, report);
}

static void put_finding(const struct finding *finding, const char *state, otmeta_list *list)
{
    list_add_row(list);
    if (finding->place.font) {
        list_put_number(list, "font", finding->place.index);
        list_put_number(list, "face", finding->place.face);
    }
    list_put_string(list, "family", finding->family);
    list_put_string(list, "id", finding->rule->id);
    list_put_string(list, "severity", level_name(finding->level));
    list_put_string(list, "state", state);
    list_put_string(list, "message", finding->text);
    list_put_string(list, "explanation", finding->rule->explanation);
    struct buffer lines = {0};
    for (size_t cursor = 0; finding_next_detail(finding, &cursor, SIZE_MAX, &lines);)
        buffer_append_u8(&lines, '\n');
    if (finding->compared_count)
        list_put_buffer(list, "details", &lines);
}

static void put_findings(struct run *run, otmeta_list *list)
{
    for (size_t i = 0; i < run->fixed.count; i++)
        put_finding(&run->fixed.items[i], "fixed", list);
    for (size_t i = 0; i < run->found.count; i++) {
        const struct finding *finding = &run->found.items[i];
        put_finding(finding, repair_takes(&run->request->rules, finding) ? "fixable" : "open",
                    list);
        if (!finding_has_remedy(finding))
            continue;
        struct buffer command = {0};
        if (finding_has_own_remedy(finding))
            remedy_format_without_font(finding, &command);
        else
            remedy_format(finding, &command);
        list_put_buffer(list, "remedy", &command);
    }
    list->findings = run->found.items;
    list->finding_count = run->found.count;
    arena_absorb(&list->arena, &run->found.arena);
    arena_absorb(&list->arena, &run->fixed.arena);
}

static otmeta_status examine(otmeta_font *const *fonts, size_t count, const otmeta_patch *options,
                             const struct job *job, otmeta_list **findings, otmeta_report *report)
{
    struct group group;
    struct run run = {0};
    otmeta_list list = {0};
    bool ok = group_open(&group, fonts, count, ALL_FACES, options) &&
              (!asks_for_edits(group.request) ||
               report_error(&group.report, "usage",
                            "this call takes only a patch's options; give its edits to "
                            "otmeta_fonts_apply, in a patch of their own")) &&
              group_run(&group, job, &run);
    if (ok)
        put_findings(&run, &list);
    run_free(&run);
    ok = list_hand_over(ok, &list, findings, &group.report);
    if (ok && job->build)
        group_keep_options(&group);
    return group_close(&group, ok, report);
}

otmeta_status otmeta_fonts_check(otmeta_font *const *fonts, size_t count,
                                 const otmeta_patch *options, otmeta_list **findings,
                                 otmeta_report *report)
{
    return examine(fonts, count, options, &check_job, findings, report);
}

otmeta_status otmeta_fonts_fix(otmeta_font *const *fonts, size_t count, const otmeta_patch *options,
                               otmeta_list **findings, otmeta_report *report)
{
    return examine(fonts, count, options, &fix_job, findings, report);
}
