#include "lint/line_advice.h"

#include <inttypes.h>

enum fit line_fit(struct line_metrics line, int64_t units_per_em)
{
    int64_t height = line_total(line) * 100;
    if (height < TIGHTEST_LINE * units_per_em)
        return FIT_TIGHT;
    if (height > LOOSEST_LINE * units_per_em)
        return FIT_FAR_TOO_LOOSE;
    return height > LOOSEST_GOOD_LINE * units_per_em ? FIT_LOOSE : FIT_GOOD;
}

bool line_is_sound(struct line_metrics line)
{
    return line.present && line.ascender > 0 && line.ascender <= INT16_MAX && line.descender <= 0 &&
           line.descender > INT16_MIN && line.gap >= 0;
}

bool report_unequal_lines(struct findings *findings, const struct vertical_metrics *metrics)
{
    struct line_metrics hhea = metrics->sets[SET_HHEA], typo = metrics->sets[SET_TYPO];
    if (!hhea.present || !typo.present ||
        (hhea.ascender == typo.ascender && hhea.descender == typo.descender &&
         hhea.gap == typo.gap))
        return false;
    finding_add(findings,
                "the typo ascender, descender and gap are %" PRId64 ", %" PRId64 ", %" PRId64
                ", but hhea's are %" PRId64 ", %" PRId64 ", %" PRId64,
                typo.ascender, typo.descender, typo.gap, hhea.ascender, hhea.descender, hhea.gap);
    return true;
}

/* Half above and half below is where browsers put a gap, so no text moves. */
static struct line_metrics without_gap(struct line_metrics line)
{
    int64_t above = (line.gap + 1) / 2;
    return (struct line_metrics){true, line.ascender + above, line.descender - (line.gap - above)};
}

void offer_line(struct findings *findings, const struct vertical_metrics *metrics,
                enum metric_set set, struct line_metrics line)
{
    const struct metric_set_fields *fields = &metric_sets[set];
    struct line_metrics old = metrics->sets[set], new = without_gap(line);
    if (!old.present || old.ascender != new.ascender)
        finding_set(findings, fields->ascender, new.ascender);
    if (!old.present || old.descender != new.descender)
        finding_set(findings, fields->descender, new.descender);
    if (!old.present || old.gap != new.gap)
        finding_set(findings, fields->gap, new.gap);
}

void offer_one_line(struct findings *findings, const struct vertical_metrics *metrics,
                    const struct vertical_metrics *model, bool must_fit)
{
    struct line_metrics hhea = model->sets[SET_HHEA];
    struct line_metrics line = model->sets[system_metric_set(model, SYSTEM_DIRECTWRITE)];
    enum fit fit = line_fit(line, metrics->units_per_em);
    if (!line_is_sound(line) || !metrics->sets[SET_WIN].present ||
        (must_fit && fit != FIT_GOOD && fit != line_fit(hhea, metrics->units_per_em))) {
        finding_needs_choice(findings);
        line = line_is_sound(hhea) ? hhea : line;
    }
    if (!line_is_sound(line) || !metrics->sets[SET_HHEA].present)
        return;
    offer_line(findings, metrics, SET_HHEA, line);
    offer_line(findings, metrics, SET_TYPO, line);
}
