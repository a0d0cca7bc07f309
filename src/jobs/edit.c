#include "jobs/edit.h"

#include "formats/xml/xml_read.h"
#include "lint/lint.h"

static bool check_metadata(const struct patch *patch, struct font *font, struct report *report)
{
    for (size_t i = 0; i < patch->changes.count; i++) {
        const struct change *change = &patch->changes.items[i];
        if (change->kind != CHANGE_WEB_METADATA || change->data.size == 0)
            continue;
        struct place outer = report_enter_font(report, font_name(font));
        report_enter_line(report, change->file, change->line);
        bool is_sound = web_metadata_check(change->data, report);
        report_restore(report, outer);
        if (!is_sound)
            return false;
    }
    return true;
}

static bool refuse_damaged(void *font, struct report *report)
{
    return lint_refuse_damage(font, &(struct patch_options){0}, report);
}

bool edit_stage(const struct patch *patch, struct font *font, struct report *report)
{
    bool accepts_damage = patch_allows(&patch->options, "damaged-table");
    container_guard_checksums(font_container(font), accepts_damage ? NULL : refuse_damaged, font);
    return check_metadata(patch, font, report) && patch_stage(patch, font, report) &&
           refuse_unloadable(patch, font, report);
}

bool edit_heeds_warnings(const struct patch_options *options, struct report *report)
{
    for (size_t i = 0; report && report->is_strict && i < report->count; i++)
        report->messages[i].is_allowed = patch_allows(options, report->messages[i].id);
    return report_allows_writing(report);
}

static bool review(const struct patch *patch, struct font *font, struct report *report)
{
    static const struct ruleset usual_rules;
    return review_edit(patch, font, &usual_rules, report) &&
           font_report_failed_reads(font, report) && edit_heeds_warnings(&patch->options, report);
}

bool edit_commit(const struct patch *patch, struct font *font, struct report *report)
{
    bool ok = review(patch, font, report);
    if (ok)
        font_commit(font);
    else
        font_rollback(font);
    return ok;
}

bool edit_apply(const struct patch *patch, struct font *font, struct report *report)
{
    if (edit_stage(patch, font, report))
        return edit_commit(patch, font, report);
    font_rollback(font);
    return false;
}

bool edit_rehearse(const struct patch *patch, struct font *font, struct report *report)
{
    bool ok = edit_stage(patch, font, report) && review(patch, font, report) &&
              font_rehearse(font, report);
    font_rollback(font);
    return ok;
}
