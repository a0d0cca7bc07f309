#include "jobs/rename.h"

#include "base/text.h"

enum {
    MOST_FAMILIES_LISTED = 8
};

/* A face with no family name, or a damaged one, is reported by the second pass. */
bool rename_check_families(const struct rename *rename, const struct roster *roster,
                           struct report *report)
{
    struct buffer list = {0};
    size_t count = 0;
    bool has_old_or_new = false;
    for (size_t i = 0; i < roster->family_count; i++) {
        const char *name = member_family_name(roster->families[i].regular);
        if (!*name)
            continue;
        has_old_or_new |= rename_concerns(rename, span_of_string(name)) ||
                          text_equals_any_case(text_trim(span_of_string(rename->family)), name);
        if (++count <= MOST_FAMILIES_LISTED)
            buffer_printf(&list, "%s'%s'", list.size ? ", " : "", name);
    }
    buffer_append_string(&list, count > MOST_FAMILIES_LISTED ? " and more" : "");
    bool picks_one = rename->from ? has_old_or_new || count == 0 : count <= 1;
    if (!picks_one && rename->from)
        report_error(report, "family-absent",
                     "no face is of the family '%s'; give --from one of %s", rename->from,
                     buffer_string(&list));
    else if (!picks_one)
        report_error(report, "several-families",
                     "these fonts are of several families: %s; pick one with --from",
                     buffer_string(&list));
    buffer_free(&list);
    return picks_one;
}
