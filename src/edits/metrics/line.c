/* Chooses a family's line from its regular face and the values that were given. */
#include "edits/metrics/metrics.h"

#include <inttypes.h>
#include <stdlib.h>

static bool has_height(struct line_metrics line)
{
    return line.ascender > line.descender;
}

/* A descender above the baseline has lost its sign, and that slip must not spread to other sets. */
static struct line_metrics stated_line(const struct member *face, enum metric_set set)
{
    struct line_metrics line = face->metrics.sets[set];
    line.descender = -llabs(line.descender);
    return line;
}

struct line_metrics line_as_it_is(const struct member *face)
{
    for (enum metric_set set = 0; set < SET_COUNT; set++)
        if (has_height(stated_line(face, set)))
            return stated_line(face, set);
    return (struct line_metrics){true, face->top, face->bottom};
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

/* Browsers put half of the gap on each side, so the gap plays no part. */
static bool center_capitals(int64_t cap_height, struct line_metrics *line, struct report *report)
{
    int64_t size = line->ascender - line->descender;
    if (cap_height > size)
        return report_error(report, "impossible-metrics",
                            "capitals of %" PRId64 " units cannot be centered in a line of %" PRId64
                            "; give a greater --line-height",
                            cap_height, size);
    line->descender = -((size - cap_height) / 2);
    line->ascender = size + line->descender;
    return true;
}

static struct line_metrics with_given_values(const struct metrics_request *request,
                                             struct line_metrics line)
{
    if (request->ascender.given)
        line.ascender = request->ascender.value;
    if (request->descender.given)
        line.descender = request->descender.value;
    if (request->gap.given)
        line.gap = request->gap.value;
    return line;
}

bool line_is_in_doubt(const struct metrics_request *request, const struct member *regular)
{
    const struct vertical_metrics *old = &regular->metrics;
    struct line_metrics hhea = stated_line(regular, SET_HHEA),
                        typo = stated_line(regular, SET_TYPO);
    if (request->has_line_from || request->line_height.given || !old->use_typo ||
        !has_height(hhea) || !has_height(typo))
        return false;
    int64_t from_hhea = line_total(with_given_values(request, hhea));
    int64_t from_typo = line_total(with_given_values(request, typo));
    return is_far_above(from_hhea, from_typo, old->units_per_em) ||
           is_far_above(from_typo, from_hhea, old->units_per_em);
}

bool line_choose(const struct metrics_request *request, const struct member *regular,
                 int64_t cap_height, struct line_metrics *line, struct report *report)
{
    *line =
        request->has_line_from ? stated_line(regular, request->line_from) : line_as_it_is(regular);
    if (request->has_line_from && !has_height(*line))
        return report_error(report, "impossible-metrics",
                            "the family's regular face has no %s metrics to take a line from; "
                            "leave out --line-from",
                            metric_sets[request->line_from].name);
    *line = with_given_values(request, *line);
    return (!request->line_height.given ||
            meet_line_height(request, regular->metrics.units_per_em, line, report)) &&
           (!request->center_caps || !cap_height || center_capitals(cap_height, line, report));
}
