#include "jobs/edit.h"

#include "lint/review.h"

static bool edit(const struct patch *patch, struct font *font, bool keeps, struct report *report)
{
    bool ok = patch_stage(patch, font, report) && review_edit(patch, font, report) &&
              font_report_failed_reads(font, report) && report_allows_writing(report) &&
              (keeps || font_rehearse(font, report));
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
