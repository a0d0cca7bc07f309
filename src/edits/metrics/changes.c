/* Turns a face's planned metrics into changes. */
#include "edits/metrics/metrics.h"

#include "base/shell.h"
#include "edits/refusals.h"
#include "tables/flags.h"

#include <inttypes.h>

static bool add_change(struct face *face, const struct field *field, int64_t number, uint32_t mask,
                       struct change_list *changes, struct report *report)
{
    if (number < field_min(field) || number > field_max(field))
        return report_error(report, "impossible-metrics",
                            "%s would be %" PRId64 ", and holds only %" PRId64 " to %" PRId64
                            "; ask for a lower line",
                            field_text(field).text, number, field_min(field), field_max(field));
    struct change change = {.kind = CHANGE_FIELD,
                            .for_one_face = true,
                            .face = face_index(face),
                            .field = field,
                            .number = number,
                            .mask = mask};
    return change_list_add(changes, change, report);
}

static bool raise_version(struct face *face, bool use_typo, struct change_list *changes,
                          struct report *report)
{
    int64_t version = 0;
    if (!face_number(face, OS2_version, &version) ||
        (use_typo && version < OS2_VERSION_WITH_USE_TYPO))
        version = OS2_VERSION_WITH_USE_TYPO;
    /* Asking for its own version completes a cut table, which many readers reject, and does nothing
     * to a whole one. */
    return add_change(face, OS2_version, version, 0, changes, report);
}

/* VDMX lists the font's height at each pixel size, which only a rasteriser can work out anew. */
static bool judge_device_heights(const struct member *member, struct line_metrics win,
                                 const struct patch_options *options, struct report *report)
{
    struct line_metrics old = member->metrics.sets[SET_WIN];
    if (!member->has_device_heights ||
        (old.ascender == win.ascender && old.descender == win.descender))
        return true;
    struct buffer path = {0};
    shell_append_word(&path, span_of_string(member->place.font));
    bool ok =
        refusal_add(options, report, "metrics-overridden",
                    "Windows would keep the old heights of the VDMX table in place of the new "
                    "win metrics; remove it first with 'otmeta unset table.VDMX -i%s', leave "
                    "the win metrics with --keep-win",
                    buffer_string(&path));
    buffer_free(&path);
    return ok;
}

bool metrics_add_changes(const struct metrics_edit *edit, const struct member *member,
                         struct face *face, struct patch *patch, struct report *report)
{
    struct change_list *changes = &patch->changes;
    struct vertical_metrics plan;
    if (!metrics_plan(edit, member, &plan, report) ||
        !judge_device_heights(member, plan.sets[SET_WIN], edit->options, report))
        return false;
    for (enum metric_set set = 0; set < SET_COUNT; set++) {
        const struct metric_set_fields *fields = &metric_sets[set];
        struct line_metrics line = plan.sets[set];
        int64_t descender = set == SET_WIN ? -line.descender : line.descender;
        if (!add_change(face, fields->ascender, line.ascender, 0, changes, report) ||
            !add_change(face, fields->descender, descender, 0, changes, report) ||
            (fields->gap && !add_change(face, fields->gap, line.gap, 0, changes, report)))
            return false;
    }
    return raise_version(face, plan.use_typo, changes, report) &&
           add_change(face, OS2_fsSelection, plan.use_typo ? SELECTION_USE_TYPO_METRICS : 0,
                      SELECTION_USE_TYPO_METRICS, changes, report);
}
