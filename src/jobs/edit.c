#include "jobs/edit.h"

static bool edit(const struct patch *patch, struct font *font, bool keeps, struct report *report)
{
    bool ok = patch_stage(patch, font, report) && (keeps || font_rehearse(font, report));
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
