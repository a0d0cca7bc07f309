/* Chooses the win metrics. They do two jobs that pull apart: Windows cuts glyphs off at them, and
 * sets no line tighter than them. */
#include "edits/metrics/metrics.h"

static int64_t least(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static int64_t greatest(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static struct line_metrics around_both(struct line_metrics a, struct line_metrics b)
{
    return (struct line_metrics){true, greatest(a.ascender, b.ascender),
                                 least(a.descender, b.descender)};
}

static struct line_metrics within_both(struct line_metrics a, struct line_metrics b)
{
    return (struct line_metrics){true, least(a.ascender, b.ascender),
                                 greatest(a.descender, b.descender)};
}

/* As much of the glyphs as Windows shows now. */
static struct line_metrics shown_part(const struct member *face)
{
    return within_both(face->metrics.sets[SET_WIN],
                       (struct line_metrics){true, face->top, face->bottom});
}

static void raise_peak(struct peak *peak, int64_t length, int64_t em)
{
    if (!peak->units_per_em || length * peak->units_per_em > peak->length * em)
        *peak = (struct peak){length, em};
}

static int64_t on_em(struct peak peak, int64_t em)
{
    return rescale(peak.length, peak.units_per_em, em);
}

struct win_survey win_survey(const struct family *family)
{
    struct win_survey survey = {0};
    for (size_t i = 0; i < family->count; i++) {
        const struct vertical_metrics *old = &family->members[i]->metrics;
        struct line_metrics shown = shown_part(family->members[i]);
        raise_peak(&survey.ascent, old->sets[SET_WIN].ascender, old->units_per_em);
        raise_peak(&survey.depth, -old->sets[SET_WIN].descender, old->units_per_em);
        raise_peak(&survey.shown_top, shown.ascender, old->units_per_em);
        raise_peak(&survey.shown_depth, -shown.descender, old->units_per_em);
        raise_peak(&survey.hhea_line, line_total(old->sets[SET_HHEA]), old->units_per_em);
    }
    return survey;
}

struct line_metrics win_largest(const struct win_survey *old, int64_t units_per_em)
{
    return (struct line_metrics){true, on_em(old->ascent, units_per_em),
                                 -on_em(old->depth, units_per_em)};
}

/* Windows hangs the baseline from usWinAscent. Where the glyphs fill little of the line, as in a
 * subset or a font of capitals, a tight box would lift the text, so the room that was there stays,
 * as far as it lies within the line. */
static struct line_metrics keep_room(struct line_metrics box, struct line_metrics old,
                                     struct line_metrics line, int64_t em)
{
    struct line_metrics room = within_both(old, line);
    int64_t ascent = least(room.ascender, line_total(line) + box.descender);
    if (is_far_above(ascent, box.ascender, em))
        box.ascender = ascent;
    int64_t descent = least(-room.descender, line_total(line) - box.ascender);
    if (is_far_above(descent, -box.descender, em))
        box.descender = -descent;
    return box;
}

bool win_can_cover(const struct win_survey *old, const struct family *family,
                   struct line_metrics line)
{
    int64_t em = family->regular->metrics.units_per_em;
    int64_t old_win = line_total(win_largest(old, em));
    int64_t accepted = greatest(line_total(line), greatest(old_win, on_em(old->hhea_line, em)));
    /* Without win metrics, the family had no line on Windows to keep. */
    return old_win == 0 || !is_far_above(line_total(family_box(family, em)), accepted, em);
}

bool win_of_regular_serves(const struct family *family, struct line_metrics line)
{
    const struct vertical_metrics *old = &family->regular->metrics;
    struct line_metrics win = old->sets[SET_WIN], box = family_box(family, old->units_per_em);
    int64_t tightest = greatest(line_total(line), line_total(box));
    return win.present && !family->may_lack_a_face && line_covers(win, box) &&
           !is_far_above(line_total(win), tightest, old->units_per_em);
}

/* A face on another em keeps a value that only rounding sets apart from the model's. */
static int64_t follow(int64_t own, int64_t em, int64_t model, int64_t model_em)
{
    return is_same_length(own, em, model, model_em) ? own : rescale(model, model_em, em);
}

struct line_metrics win_of_regular(const struct family *family, const struct member *face)
{
    int64_t em = face->metrics.units_per_em, model_em = family->regular->metrics.units_per_em;
    struct line_metrics own = face->metrics.sets[SET_WIN];
    struct line_metrics model = family->regular->metrics.sets[SET_WIN];
    struct line_metrics win = {true, follow(own.ascender, em, model.ascender, model_em),
                               follow(own.descender, em, model.descender, model_em)};
    /* Rounding must not clip a glyph. */
    return around_both(win, family_box(family, em));
}

struct line_metrics win_covering(const struct family_survey *survey, const struct member *face,
                                 struct line_metrics line)
{
    int64_t em = face->metrics.units_per_em;
    struct line_metrics box = family_box(survey->family, em);
    /* The room that the glyphs leave may be meant for a face that could not be measured. */
    if (survey->family->may_lack_a_face)
        box = around_both(box, face->metrics.sets[SET_WIN]);
    return keep_room(box, win_largest(&survey->win, em), line, em);
}

struct line_metrics win_like(const struct member *face, const struct vertical_metrics *earlier,
                             const struct win_survey *shared)
{
    struct line_metrics old = earlier->sets[SET_WIN], win = around_both(old, shown_part(face));
    int64_t em = face->metrics.units_per_em;
    if (shared)
        win = around_both(win, (struct line_metrics){true, on_em(shared->shown_top, em),
                                                     -on_em(shared->shown_depth, em)});
    int64_t old_height = greatest(line_total(old), line_total(earlier->sets[SET_HHEA]));
    return line_total(win) <= old_height ? win : old;
}
