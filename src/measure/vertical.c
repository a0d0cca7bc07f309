#include "measure/vertical.h"

#include "tables/flags.h"
#include "tables/mvar.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

const struct metric_set_fields metric_sets[SET_COUNT] = {
    [SET_HHEA] = {"hhea", HHEA_ascender, HHEA_descender, HHEA_lineGap},
    [SET_TYPO] = {"typo", OS2_sTypoAscender, OS2_sTypoDescender, OS2_sTypoLineGap},
    [SET_WIN] = {"win", OS2_usWinAscent, OS2_usWinDescent},
};

const struct text_system_names text_systems[SYSTEM_COUNT] = {
    [SYSTEM_APPLE] = {"apple", "macOS, iOS"},
    [SYSTEM_GDI] = {"gdi", "Windows GDI"},
    [SYSTEM_DIRECTWRITE] = {"directwrite", "DirectWrite"},
    [SYSTEM_FREETYPE] = {"freetype", "Linux, Android"},
};

bool face_line_metrics(struct face *face, enum metric_set set, struct line_metrics *line,
                       struct report *report)
{
    const struct field *fields[] = {metric_sets[set].ascender, metric_sets[set].descender,
                                    metric_sets[set].gap};
    int64_t values[COUNT_OF(fields)] = {0};
    *line = (struct line_metrics){0};
    for (size_t i = 0; i < COUNT_OF(fields) && fields[i]; i++) {
        enum lookup found = face_field(face, fields[i], &values[i], report);
        if (found != LOOKUP_FOUND)
            return found == LOOKUP_ABSENT;
    }
    *line =
        (struct line_metrics){true, values[0], set == SET_WIN ? -values[1] : values[1], values[2]};
    return true;
}

bool face_vertical_metrics(struct face *face, struct vertical_metrics *metrics,
                           struct report *report)
{
    *metrics = (struct vertical_metrics){0};
    const struct field *em = HEAD_unitsPerEm;
    if (face_field(face, em, &metrics->units_per_em, report) == LOOKUP_FAILED)
        return false;
    if (metrics->units_per_em == 0)
        return report_error(report, "cannot-derive",
                            "head.unitsPerEm is missing or 0, so the metrics have no scale; repair "
                            "the font first");
    for (enum metric_set set = 0; set < SET_COUNT; set++)
        if (!face_line_metrics(face, set, &metrics->sets[set], report))
            return false;
    int64_t selection;
    metrics->use_typo =
        face_number(face, OS2_fsSelection, &selection) && (selection & SELECTION_USE_TYPO_METRICS);
    return true;
}

bool typo_spans_em(const struct vertical_metrics *metrics)
{
    struct line_metrics typo = metrics->sets[SET_TYPO];
    return typo.present && typo.ascender - typo.descender == metrics->units_per_em;
}

int64_t line_total(struct line_metrics line)
{
    return line.ascender - line.descender + line.gap;
}

bool line_covers(struct line_metrics line, struct line_metrics box)
{
    return line.ascender >= box.ascender && line.descender <= box.descender;
}

bool is_same_length(int64_t a, int64_t a_em, int64_t b, int64_t b_em)
{
    return a_em == b_em ? a == b : llabs(a * b_em - b * a_em) < a_em + b_em;
}

int64_t rescale(int64_t value, int64_t from, int64_t to)
{
    return (2 * value * to + (value < 0 ? -from : from)) / (2 * from);
}

static bool is_blank(struct line_metrics line)
{
    return line.ascender == 0 && line.descender == 0;
}

enum metric_set system_metric_set(const struct vertical_metrics *metrics, enum text_system system)
{
    const struct line_metrics *sets = metrics->sets;
    if (system == SYSTEM_APPLE)
        return SET_HHEA;
    if (system != SYSTEM_GDI && metrics->use_typo && sets[SET_TYPO].present)
        return SET_TYPO;
    /* Windows adds as leading whatever hhea's total exceeds win's by. */
    bool leads = sets[SET_WIN].present && line_total(sets[SET_HHEA]) > line_total(sets[SET_WIN]);
    if (system != SYSTEM_FREETYPE)
        return leads ? SET_HHEA : SET_WIN;
    if (!is_blank(sets[SET_HHEA]) || !sets[SET_WIN].present)
        return SET_HHEA;
    return is_blank(sets[SET_TYPO]) ? SET_WIN : SET_TYPO;
}

struct line_metrics system_line(const struct vertical_metrics *metrics, enum text_system system)
{
    enum metric_set set = system_metric_set(metrics, system);
    if (set != SET_HHEA || (system != SYSTEM_GDI && system != SYSTEM_DIRECTWRITE))
        return metrics->sets[set];
    struct line_metrics win = metrics->sets[SET_WIN];
    win.gap = line_total(metrics->sets[SET_HHEA]) - line_total(win);
    return win;
}

int64_t pango_line_height(const struct vertical_metrics *metrics)
{
    struct line_metrics line = system_line(metrics, SYSTEM_FREETYPE);
    return line.ascender - line.descender;
}

/* As gfxFT2FontBase::InitMetrics has it. */
int64_t firefox_line_height(const struct vertical_metrics *metrics)
{
    enum metric_set set =
        metrics->sets[SET_TYPO].ascender ? SET_TYPO : system_metric_set(metrics, SYSTEM_FREETYPE);
    int64_t height = line_total(metrics->sets[set]), least = pango_line_height(metrics);
    return height > least ? height : least;
}

struct percent percent_of_em(int64_t length, int64_t units_per_em)
{
    struct percent percent;
    int64_t tenths = llabs(rescale(length, units_per_em, 1000));
    const char *sign = length < 0 && tenths ? "-" : "";
    char decimal[] = {tenths % 10 ? '.' : '\0', (char)('0' + tenths % 10), '\0'};
    snprintf(percent.number, sizeof percent.number, "%s%" PRId64 "%s", sign, tenths / 10, decimal);
    snprintf(percent.text, sizeof percent.text, "%s%%", percent.number);
    return percent;
}

struct cap_room cap_room(struct line_metrics line, int64_t cap_height)
{
    int64_t below = line.gap / 2 - line.descender;
    return (struct cap_room){line_total(line) - cap_height - below, below};
}

/* The first of the line's values that MVAR varies, or NULL. */
static const char *varied_field(struct span mvar)
{
    for (size_t i = 0; i < mvar_count(mvar); i++) {
        const struct field *field = mvar_field(mvar_tag(mvar, i));
        if (field == OS2_sTypoAscender || field == OS2_sTypoDescender ||
            field == OS2_sTypoLineGap || field == OS2_usWinAscent || field == OS2_usWinDescent)
            return field->name;
    }
    return NULL;
}

bool face_warn_of_varied_line(struct face *face, struct report *report)
{
    struct span mvar = {0};
    if (face_has_table(face, TAG_MVAR) && !face_table(face, TAG_MVAR, &mvar, report))
        return false;
    const char *varied = varied_field(mvar);
    if (varied)
        report_warning(report, "metrics-overridden",
                       "MVAR varies %s, so these metrics hold at the default instance only; to "
                       "have them everywhere, rebuild the font with equal metrics in its masters",
                       varied);
    return true;
}

bool face_warn_of_overrides(struct face *face, struct report *report)
{
    if (face_has_table(face, TAG_VDMX))
        report_warning(report, "metrics-overridden",
                       "the font has a VDMX table, whose heights Windows GDI may use in place of "
                       "the win metrics; 'otmeta unset table.VDMX' removes it");
    return face_warn_of_varied_line(face, report);
}
