#include "jobs/stamp.h"

#include "base/date.h"

#include <stdio.h>

bool stamp_read_date(struct stamp *stamp, struct patch *patch, const char *option, const char *when,
                     struct report *report)
{
    char flag[sizeof "--modified"];
    snprintf(flag, sizeof flag, "--%s", option);
    struct span text = span_of_string(when ? when : "now");
    int64_t date;
    if (!date_parse(text, patch->options.now, flag, &date, report))
        return false;
    if (strcmp(option, "clamp") == 0) {
        stamp->clamps = true;
        stamp->latest = date;
        return true;
    }
    struct change change = {CHANGE_FIELD, .number = date, .is_now = date_is_now(text),
                            .field = strcmp(option, "created") == 0 ? HEAD_created : HEAD_modified};
    return change_list_add(&patch->changes, change, report);
}
