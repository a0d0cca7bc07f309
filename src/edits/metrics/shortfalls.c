/* Says what a face's planned metrics could not reach. */
#include "edits/metrics/metrics.h"

#include "measure/clipping.h"

#include <inttypes.h>
#include <stdlib.h>

static bool warn_of_clipping(const struct metrics_edit *edit, const struct member *member,
                             struct face *face, const struct vertical_metrics *plan,
                             struct report *report)
{
    struct line_metrics win = plan->sets[SET_WIN];
    if (line_covers(win, (struct line_metrics){true, member->top, member->bottom}))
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
            "would take its line to %s of the em; %s does that",
            clipping.count, clipping.count == 1 ? "" : "s", buffer_string(&glyphs),
            percent_of_em(line_total(family_box(metrics_survey(edit, member)->family, em)), em)
                .text,
            edit->may_loosen ? "--allow line-moves"
                             : "'otmeta set usWinAscent=auto usWinDescent=auto'");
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

/* Says where --center-caps does not reach. */
static void tell_of_uncentered(const struct metrics_edit *edit, const struct member *member,
                               const struct vertical_metrics *plan, struct report *report)
{
    const struct family_survey *survey = metrics_survey(edit, member);
    if (member->has_device_heights && metrics_win_source(edit, member) == WIN_HELD_BY_VDMX)
        report_warning(report, "metrics-overridden",
                       "the family's win metrics stay as they are, since Windows would keep the "
                       "old heights of the VDMX table; 'otmeta unset table.VDMX' removes it");
    if (member != survey->family->regular)
        return;
    struct cap_room room = cap_room(plan->sets[SET_TYPO], survey->cap_height);
    if (!survey->cap_height)
        report_warning(report, "impossible-metrics",
                       "the family has neither an H nor a cap height, so nothing is centered; give "
                       "it one with 'otmeta set sCapHeight=N'");
    else if (survey->em_box && plan->use_typo && llabs(room.above - room.below) > 1)
        report_notice(report, "line-differs",
                      "Linux, Android and DirectWrite go by the em box, which stays, so capitals "
                      "there have %" PRId64 " units above and %" PRId64 " below",
                      room.above, room.below);
}

bool metrics_tell_shortfalls(const struct metrics_edit *edit, const struct member *member,
                             struct face *face, struct report *report)
{
    struct vertical_metrics plan;
    if (!metrics_plan(edit, member, &plan, report))
        return false;
    if (metrics_win_source(edit, member) == WIN_FROM_GLYPHS &&
        !warn_of_clipping(edit, member, face, &plan, report))
        return false;
    if (edit->request->center_caps)
        tell_of_uncentered(edit, member, &plan, report);
    if (edit->request->line_height.given)
        tell_of_exceptions(&plan, report);
    return face_warn_of_varied_line(face, report);
}
