#include "edits/metrics.h"

#include "tables/flags.h"

#include <inttypes.h>

enum {
    VERSION_WITH_USE_TYPO = 4
};

/* hhea's, or where that is blank, the first that says anything. */
static struct line_metrics present_line(const struct member *regular)
{
    for (enum metric_set set = 0; set < SET_COUNT; set++) {
        struct line_metrics line = regular->metrics.sets[set];
        if (line.ascender > line.descender)
            return line;
    }
    return (struct line_metrics){true, regular->top, regular->bottom};
}

/* New room goes above and below alike, which keeps text where it was in a button. Room is taken
 * away in proportion, which leaves the descenders some. */
static void resize(struct line_metrics *line, int64_t size)
{
    int64_t old_size = line->ascender - line->descender;
    if (size >= old_size)
        line->ascender += (size - old_size + 1) / 2;
    else if (old_size > 0)
        line->ascender = rescale(line->ascender, old_size, size);
    line->descender = line->ascender - size;
}

/* Whichever values were not given make up the height. */
static bool meet_line_height(const struct metrics_request *request, int64_t units_per_em,
                             struct line_metrics *line, struct report *report)
{
    int64_t height =
        rescale(request->line_height.value, INT64_C(100) * LINE_HEIGHT_SCALE, units_per_em);
    bool has_both = request->ascender.given && request->descender.given;
    if (!request->gap.given)
        line->gap = has_both ? height - (line->ascender - line->descender) : 0;
    int64_t size = height - line->gap;
    if (!request->ascender.given && !request->descender.given)
        resize(line, size > 0 ? size : 0);
    else if (!request->descender.given)
        line->descender = line->ascender - size;
    else if (!request->ascender.given)
        line->ascender = line->descender + size;
    if (line_total(*line) == height && line->ascender > 0 && line->descender <= 0 && line->gap >= 0)
        return true;
    return report_error(report, "impossible-metrics",
                        "a line height of %" PRId64 " units cannot be made of ascender %" PRId64
                        ", descender %" PRId64 " and line gap %" PRId64
                        "; change the line height, or give fewer values",
                        height, line->ascender, line->descender, line->gap);
}

static void take_given(struct wanted_value wanted, int64_t *value)
{
    if (wanted.given)
        *value = wanted.value;
}

bool metrics_plan(const struct metrics_request *request, const struct member *face,
                  struct vertical_metrics *plan, struct report *report)
{
    const struct member *regular = face->family->regular;
    int64_t from = regular->metrics.units_per_em, to = face->metrics.units_per_em;
    struct line_metrics line = present_line(regular);
    take_given(request->ascender, &line.ascender);
    take_given(request->descender, &line.descender);
    take_given(request->gap, &line.gap);
    if (request->line_height.given && !meet_line_height(request, from, &line, report))
        return false;

    /* The descender takes up the rounding, so that the height is the nearest possible. */
    struct line_metrics scaled = {.present = true,
                                  .ascender = rescale(line.ascender, from, to),
                                  .gap = rescale(line.gap, from, to)};
    if (line.descender)
        scaled.descender = scaled.ascender + scaled.gap - rescale(line_total(line), from, to);
    *plan = (struct vertical_metrics){
        .units_per_em = to,
        .sets =
            {[SET_HHEA] = scaled, [SET_TYPO] = scaled, [SET_WIN] = family_box(face->family, to)},
        .use_typo = true};
    return true;
}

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

static bool raise_version(struct face *face, struct change_list *changes, struct report *report)
{
    int64_t version = 0;
    if (!face_number(face, OS2_version, &version) || version < VERSION_WITH_USE_TYPO)
        version = VERSION_WITH_USE_TYPO;
    /* Asking for its own version completes a cut table, which many readers reject, and does nothing
     * to a whole one. */
    return add_change(face, OS2_version, version, 0, changes, report);
}

bool metrics_add_changes(const struct vertical_metrics *plan, struct face *face,
                         struct change_list *changes, struct report *report)
{
    for (enum metric_set set = 0; set < SET_COUNT; set++) {
        const struct metric_set_fields *fields = &metric_sets[set];
        struct line_metrics line = plan->sets[set];
        int64_t descender = set == SET_WIN ? -line.descender : line.descender;
        if (!add_change(face, fields->ascender, line.ascender, 0, changes, report) ||
            !add_change(face, fields->descender, descender, 0, changes, report) ||
            (fields->gap && !add_change(face, fields->gap, line.gap, 0, changes, report)))
            return false;
    }
    return raise_version(face, changes, report) &&
           add_change(face, OS2_fsSelection, SELECTION_USE_TYPO_METRICS, SELECTION_USE_TYPO_METRICS,
                      changes, report);
}
