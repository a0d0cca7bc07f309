/* The one path by which any patch reaches a font. */
#include "edits/patch.h"

#include "edits/changes/changes.h"
#include "edits/refusals.h"
#include "edits/rename/rename.h"
#include "edits/stat/stat.h"

#include <stdlib.h>

struct application {
    const struct patch *patch;
    struct font *font;
    struct change_list *changes; /* one list for each face */
    struct measure *measure;     /* one for all faces, which may share their glyphs */
    bool file_is_repaired;
    struct report *report;
};

static bool deal_change(const struct application *application, const struct change *change)
{
    size_t face_count = font_face_count(application->font);
    if (change->for_one_face && change->face >= face_count) {
        struct place outer = report_enter_line(application->report, change->file, change->line);
        font_report_no_face(application->font, change->face, application->report);
        report_restore(application->report, outer);
        return false;
    }
    size_t end = change->for_one_face ? change->face + 1 : face_count;
    for (size_t face = change->for_one_face ? change->face : 0; face < end; face++)
        if (patch_selects(application->patch, face) &&
            !change_list_add(&application->changes[face], *change, application->report))
            return false;
    return true;
}

static bool resolve_style(struct face *face, struct change_list *changes, struct report *report)
{
    enum style style = STYLE_NONE;
    for (size_t i = 0; i < changes->count; i++) {
        if (changes->items[i].kind != CHANGE_STYLE)
            continue;
        if (style != STYLE_NONE && style != changes->items[i].style)
            return report_error(report, "conflicting-values",
                                "style is given two different values; keep one");
        style = changes->items[i].style;
    }
    return style == STYLE_NONE || style_resolve(style, face, changes, report);
}

static bool change_names(struct face *face, const struct change_list *changes,
                         const struct patch_options *options, struct report *report)
{
    bool wanted = false;
    for (size_t i = 0; i < changes->count; i++)
        wanted = wanted || change_is_to_a_name(&changes->items[i]) ||
                 changes->items[i].kind == CHANGE_NAME_AUTO;
    if (!wanted)
        return true;
    if (!face_has_table(face, TAG_NAME)) {
        report_table_absent(TAG_NAME, options->skip_missing ? SEVERITY_NOTICE : SEVERITY_ERROR,
                            report);
        return options->skip_missing;
    }
    return name_changes_apply(face, changes, report) &&
           derived_names_apply(face, changes, report) &&
           refusals_judge_names(face, options, report);
}

static bool edit_face(const struct application *application, struct face *face)
{
    const struct patch *patch = application->patch;
    struct change_list *changes = &application->changes[face_index(face)];
    struct report *report = application->report;
    struct file_edits file = {0};
    changes->drops_unencodable = patch_allows(&patch->options, "unencodable-name");
    if (!resolve_style(face, changes, report) ||
        (patch->rename && !rename_resolve(patch->rename, face, changes, report)) ||
        (patch->stamp &&
         !stamp_resolve(patch->stamp, &patch->options, face, changes, &file, report)))
        return false;
    file_edits_include(font_file_edits(application->font), &file);
    measure_turn_to(application->measure, face);
    bool fields_set =
        field_changes_apply(face, changes, application->measure, &patch->options, report);
    return change_names(face, changes, &patch->options, report) && fields_set &&
           style_words_keep(face, patch->rename != NULL, report) &&
           record_changes_apply(face, changes, &patch->options, report) &&
           label_changes_apply(face, changes, &patch->options, report) &&
           (!change_list_has(changes, CHANGE_STAT) || stat_build(face, patch->styles, report)) &&
           cff_field_changes_resolve(face, changes, &patch->options, report) &&
           table_changes_apply(face, changes, &patch->options, report) &&
           (!change_list_has(changes, CHANGE_UNUSED_NAMES) || unused_names_remove(face, report));
}

/* A dump or a table repeats the font's own date without asking for it, so a date from a file counts
 * only where it differs. */
static const struct change *given_date(const struct application *application, struct face *face,
                                       const struct field *field)
{
    const struct change_list *changes = &application->changes[face_index(face)];
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        int64_t before;
        if (change->kind == CHANGE_FIELD && change->field == field &&
            face_number(face_before_patch(face), field, &before) &&
            (!change->file || change->number != before))
            return change;
    }
    return NULL;
}

/* --clamp limits the time that --touch writes. */
static bool touch(const struct application *application, struct face *face)
{
    const struct patch *patch = application->patch;
    int64_t now = *patch->options.now, before;
    if (!face_number(face, HEAD_modified, &before))
        return true;
    bool is_clamped = patch->stamp && patch->stamp->clamps && patch->stamp->latest < now;
    if (is_clamped || patch->options.now_is_fixed)
        font_file_edits(application->font)->fixed_dates |= DATE_IN_HEAD;
    return face_set_field(face, HEAD_modified, is_clamped ? patch->stamp->latest : now,
                          application->report);
}

/* A stored patch gives a collection the bytes that it always gave, checkSumAdjustment included. */
static bool is_fixed(const struct application *application, const struct change *date)
{
    bool is_web_font = container_info(font_container(application->font))->kind != CONTAINER_SFNT;
    return date && (!date->is_now || application->patch->options.now_is_fixed) &&
           (!date->file || is_web_font);
}

static bool finish_face(const struct application *application, struct face *face)
{
    const struct patch_options *options = &application->patch->options;
    const struct change *modified = given_date(application, face, HEAD_modified);
    if (is_fixed(application, modified) ||
        is_fixed(application, given_date(application, face, HEAD_created)))
        font_file_edits(application->font)->fixed_dates |= DATE_IN_HEAD;
    bool edited = false;
    if (!face_is_edited(face, &edited, application->report))
        return false;
    /* A date that the user gave wins over --touch. */
    return !options->touch || modified || !(edited || application->file_is_repaired) ||
           touch(application, face);
}

static bool for_each_face(const struct application *application,
                          bool (*step)(const struct application *, struct face *))
{
    for (size_t i = 0; i < font_face_count(application->font); i++) {
        if (!patch_selects(application->patch, i))
            continue;
        struct face *face = font_face(application->font, i);
        struct place outer = face_enter(face, application->report);
        bool ok = step(application, face);
        report_restore(application->report, outer);
        if (!ok)
            return false;
    }
    return true;
}

static bool apply(struct application *application)
{
    const struct patch *patch = application->patch;
    struct font *font = application->font;
    for (size_t i = 0; i < patch->changes.count; i++)
        if (!deal_change(application, &patch->changes.items[i]))
            return false;
    application->measure = measure_new(font_face(font, 0));
    if (!application->measure)
        return report_no_memory(application->report);
    file_edits_include(font_file_edits(font), &patch->file);
    struct container_edits repairs = {.file = *font_file_edits(font)};
    repairs.file.sets_web_version = false;
    repairs.file.fixed_dates = 0;
    repairs.file.recompression = RECOMPRESS_AS_NEEDED;
    if (patch->options.touch &&
        !container_would_change(font_container(font), &repairs, &application->file_is_repaired,
                                application->report))
        return false;
    return for_each_face(application, edit_face) &&
           cff_changes_apply(font, application->changes, application->report) &&
           for_each_face(application, finish_face);
}

bool patch_stage(const struct patch *patch, struct font *font, struct report *report)
{
    size_t face_count = font_face_count(font);
    struct application application = {.patch = patch, .font = font, .report = report};
    application.changes = calloc(face_count, sizeof *application.changes);
    if (!application.changes)
        return report_no_memory(report);
    struct place outer = report_enter_font(report, font_name(font));
    /* A message lost for want of memory may have been a warning that the user needed. */
    bool applied = apply(&application) && font_report_failed_reads(font, report) &&
                   !(report && report->out_of_memory);
    report_restore(report, outer);
    if (!applied)
        font_rollback(font);
    measure_free(application.measure);
    for (size_t i = 0; i < face_count; i++)
        change_list_free(&application.changes[i]);
    free(application.changes);
    return applied;
}
