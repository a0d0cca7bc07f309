#include "jobs/edit.h"

#include "formats/xml/web_metadata_check.h"
#include "lint/review.h"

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

static bool edit(const struct patch *patch, struct font *font, bool keeps, struct report *report)
{
    bool ok = check_metadata(patch, font, report) && patch_stage(patch, font, report) &&
              review_edit(patch, font, report) && font_report_failed_reads(font, report) &&
              report_allows_writing(report) && (keeps || font_rehearse(font, report));
    if (ok && keeps)
        font_commit(font);
    else
        font_rollback(font);
    return ok;
}

bool edit_apply(const struct patch *patch, struct font *font, struct report *report)
{
    return edit(patch, font, true, report);
}

bool edit_rehearse(const struct patch *patch, struct font *font, struct report *report)
{
    return edit(patch, font, false, report);
}
