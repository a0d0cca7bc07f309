/* Writing the values that a user gave: assignments, dumps, patches, tables and stamps. */
#include "jobs/driver.h"

#include <stdlib.h>

static const struct stamp *stamp_of(const struct request *request)
{
    const struct stamp *stamp = &request->stamp;
    return stamp->revision || stamp->label || stamp->clamps ? stamp : NULL;
}

static bool is_asked(const struct request *request)
{
    return request->patch.changes.count || request->expansions.count || request->written_count ||
           stamp_of(request);
}

static bool check(const struct request *request, struct report *report)
{
    struct patch whole = request->patch;
    whole.stamp = stamp_of(request);
    return patch_check(&whole, report);
}

/* A whole dump that does not name its font, and so must be refused for several; or NULL. */
static const struct patch_file *dump_for_one_font(const struct request *request)
{
    for (size_t i = 0; i < request->written_count; i++) {
        const struct patch_file *file = request->written[i].file;
        if (file && patch_file_suits_one_font(file) &&
            !patch_allows(&request->patch.options, "other-font"))
            return file;
    }
    return NULL;
}

static bool builds_stat(const struct request *request)
{
    return change_list_has(&request->patch.changes, CHANGE_STAT);
}

static bool derives_win_metrics(const struct request *request)
{
    for (size_t i = 0; i < request->written_count; i++) {
        const struct patch_file *file = request->written[i].file;
        if (file && (patch_file_derives(file, OS2_usWinAscent) ||
                     patch_file_derives(file, OS2_usWinDescent)))
            return true;
    }
    return shared_win_is_asked(&request->patch);
}

/* Such a version may be refused for some faces, which would leave their family with two. */
static bool works_version_out(const struct request *request)
{
    return request->stamp.revision && revision_is_worked_out(request->stamp.revision);
}

static bool needs_survey(const struct run *run, enum roster_depth *depth)
{
    *depth = derives_win_metrics(run->request) ? ROSTER_GLYPHS : ROSTER_HEADERS;
    if (*depth == ROSTER_GLYPHS)
        return true;
    return run->door->font_count > 1 &&
           (dump_for_one_font(run->request) || builds_stat(run->request) ||
            works_version_out(run->request));
}

static bool plan(struct run *run)
{
    const struct request *request = run->request;
    const struct roster *faces = &run->surveyed;
    run->is_all_or_nothing = request->dumps.count > 0;
    for (size_t i = 0; i < request->written_count; i++)
        run->is_all_or_nothing |= request->written[i].rows != NULL;
    const struct patch_file *dump = dump_for_one_font(request);
    bool are_several = faces->count && faces->members[0].place.index !=
                                           faces->members[faces->count - 1].place.index;
    if (dump && are_several)
        return patch_file_refuse_several(dump, run->report);
    /* Even fonts of no one family are held back, so that a killed run steps none of them twice. */
    if (faces->count && works_version_out(request) &&
        !(run_hold_back(run) && run_bind_each_family(run)))
        return false;
    if (derives_win_metrics(request) && !(run_bind_each_family(run) && shared_win_plan(run)))
        return false;
    return !builds_stat(request) || (run_bind_each_family(run) && run_survey_styles(run));
}

static bool add_written(const struct request *request, const struct written_edits *edits,
                        struct turn *turn, struct patch *patch)
{
    struct patch written = {.options = patch->options};
    bool ok =
        written_edits_resolve(edits, turn->name, turn->font, &written, turn->report) &&
        expand_written_changes(&written.changes, request->expands, turn->font, patch, turn->report);
    patch_free(&written);
    return ok;
}

/* The patch borrows from the dump, which is therefore the turn's result until it is collected. */
static bool add_own_dump(const struct request *request, struct turn *turn, struct patch *patch)
{
    const char *path;
    if (!dump_folder_find(&request->dumps, turn->name, &path, turn->report))
        return false;
    if (!path) {
        report_warning(turn->report, "row-absent",
                       "the folder has no dump for this font, so it is left as it is");
        return true;
    }
    struct written_edits *dump = turn->result = calloc(1, sizeof *dump);
    if (!dump)
        return report_no_memory(turn->report);
    struct patch_file_options options = request_file_options(request, path, path);
    struct source *source = NULL;
    struct place outer = report_enter_line(turn->report, path, 0);
    bool ok = source_open_path(&source, path, turn->report) &&
              written_edits_read(dump, source, &options, turn->report);
    report_restore(turn->report, outer);
    source_close(source);
    return ok && add_written(request, dump, turn, patch);
}

static bool build(const struct run *run, struct turn *turn, struct patch *patch)
{
    const struct request *request = run->request;
    patch->stamp = stamp_of(request);
    patch->styles = run->plan;
    /* A version that is offered for one family must not reach the run's others. */
    if (patch->stamp && run->surveyed.family_count > 1)
        patch->options.typed_arguments = NULL;
    if (!request->expands)
        warn_of_kept_braces(&request->patch.changes, turn->report);
    bool ok = patch_include(patch, &request->patch, turn->report);
    for (size_t i = 0; ok && i < request->written_count; i++)
        ok = add_written(request, &request->written[i], turn, patch);
    return ok && (!request->dumps.count || add_own_dump(request, turn, patch)) &&
           (!run->shared_win || shared_win_resolve(run, turn->font, patch, turn->report)) &&
           (!request->expansions.count ||
            expansions_resolve(&request->expansions, turn->font, patch, turn->report));
}

static void collect(struct run *run, struct turn *turn)
{
    (void)run;
    if (turn->result)
        written_edits_free(turn->result);
    free(turn->result);
    turn->result = NULL;
}

const struct job values_job = {is_asked, check,          needs_survey,
                               plan,     .build = build, .collect = collect};
