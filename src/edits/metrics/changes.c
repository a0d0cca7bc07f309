/* Turns a face's planned metrics into changes, and says what they could not reach. */
#include "edits/metrics/metrics.h"

#include "base/shell.h"
#include "edits/refusals.h"
#include "measure/clipping.h"
#include "tables/flags.h"

#include <inttypes.h>

enum {
    VERSION_WITH_USE_TYPO = 4
};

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
    if (!face_number(face, OS2_version, &version) || (use_typo && version < VERSION_WITH_USE_TYPO))
        version = VERSION_WITH_USE_TYPO;
    /* Asking for its own version completes a cut table, which many readers reject, and does nothing
     * to a whole one. */
    return add_change(face, OS2_version, version, 0, changes, report);
}

/* VDMX lists the font's height at each pixel size, which only a rasteriser can work out anew. */
static bool judge_device_heights(const struct member *member, struct face *face,
                                 struct line_metrics win, const struct patch_options *options,
                                 struct report *report)
{
    struct line_metrics old = member->metrics.sets[SET_WIN];
    if (!face_has_table(face, TAG_VDMX) ||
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

static bool warn_of_clipping(const struct member *member, struct face *face,
                             const struct vertical_metrics *plan, struct report *report)
{
    struct line_metrics win = plan->sets[SET_WIN];
    if (win.ascender >= member->top && win.descender <= member->bottom)
        return true;
    struct arena arena = {0};
    struct clipping clipping = {0};
    struct buffer glyphs = {0};
    struct measure *measure = measure_new(face);
    bool ok = measure ? measure_clipping(measure, win, &arena, &clipping, report)
                      : report_no_memory(report);
    if (ok && clipping.count) {
        clipping_format_example(clipping, &glyphs);
        int64_t em = plan->units_per_em;
        report_warning(
            report, "still-clipped",
            "Windows still clips %zu glyph%s%s, since covering every glyph of the family "
            "would take its line to %s of the em; --allow line-moves does that",
            clipping.count, clipping.count == 1 ? "" : "s", buffer_string(&glyphs),
            percent_of_em(line_total(family_box(member->family, em)), em).text);
    }
    buffer_free(&glyphs);
    measure_free(measure);
    arena_free(&arena);
    return ok;
}

/* Says where a line height that was given does not reach. */
static void tell_of_exceptions(const struct vertical_metrics *plan, struct report *report)
{
    struct line_metrics line = system_line(plan, SYSTEM_FREETYPE);
    int64_t em = plan->units_per_em, win = line_total(plan->sets[SET_WIN]);
    if (line.gap > 0)
        report_notice(report, "line-differs",
                      "Pango, which most Linux programs use, ignores the line gap and gives %s of "
                      "the em",
                      percent_of_em(pango_line_height(plan), em).text);
    if (is_far_above(win, line_total(line), em))
        report_notice(report, "line-differs",
                      "%s sets no line tighter than the win metrics, which are %s of the em",
                      plan->use_typo ? "Windows GDI" : "Windows", percent_of_em(win, em).text);
}

bool metrics_add_changes(const struct metrics_edit *edit, const struct member *member,
                         struct face *face, struct patch *patch, struct report *report)
{
    struct change_list *changes = &patch->changes;
    struct vertical_metrics plan;
    if (!metrics_plan(edit, member, &plan, report) ||
        !judge_device_heights(member, face, plan.sets[SET_WIN], &patch->options, report))
        return false;
    bool chooses_win = metrics_aims_to_cover(edit, member->family);
    if (chooses_win && !warn_of_clipping(member, face, &plan, report))
        return false;
    if (edit->request->line_height.given)
        tell_of_exceptions(&plan, report);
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
