/* Plans the three sets of one face. */
#include "edits/metrics/metrics.h"

/* The descender takes up the rounding, so that the height is the nearest possible. */
static struct line_metrics scale_line(struct line_metrics line, int64_t from, int64_t to)
{
    struct line_metrics scaled = {.present = true,
                                  .ascender = rescale(line.ascender, from, to),
                                  .gap = rescale(line.gap, from, to)};
    if (line.descender)
        scaled.descender = scaled.ascender + scaled.gap - rescale(line_total(line), from, to);
    return scaled;
}

bool metrics_gives_values(const struct metrics_request *request)
{
    return request->line_height.given || request->ascender.given || request->descender.given ||
           request->gap.given || request->has_line_from || request->center_caps;
}

/* A CJK font keeps its em box in the typo metrics, for vertical text. NULL for other families. */
static const struct member *find_em_box(const struct family *family)
{
    const struct member *found = NULL;
    for (size_t i = 0; i < family->count; i++) {
        const struct member *member = family->members[i];
        if (member->is_cjk && typo_spans_em(&member->metrics) &&
            (!found || member == family->regular))
            found = member;
    }
    return found;
}

const struct metrics_edit *metrics_prepare(const struct metrics_request *request,
                                           const struct patch_options *options,
                                           const struct roster *faces, struct arena *arena)
{
    struct metrics_edit *edit = arena_alloc(arena, 1, sizeof *edit);
    struct family_survey *surveys = arena_alloc(arena, faces->family_count, sizeof *surveys);
    if (!edit || !surveys)
        return NULL;
    *edit = (struct metrics_edit){request, patch_allows(options, "line-moves"), faces, surveys};
    edit->must_cover = edit->line_may_move && !patch_allows(options, "still-clipped");
    for (size_t i = 0; i < faces->family_count; i++)
        surveys[i] = (struct family_survey){win_survey(&faces->families[i]),
                                            find_em_box(&faces->families[i])};
    const struct roster *earlier = request->like;
    if (!earlier)
        return edit;
    edit->counterparts = counterparts_find(faces, earlier, arena);
    edit->was_uniform = arena_alloc(arena, earlier->family_count, sizeof *edit->was_uniform);
    if (!edit->counterparts || !edit->was_uniform)
        return NULL;
    for (size_t i = 0; i < earlier->family_count; i++)
        edit->was_uniform[i] = !family_metric_differences(&earlier->families[i]);
    return edit;
}

static const struct family_survey *survey_of(const struct metrics_edit *edit,
                                             const struct family *family)
{
    return &edit->surveys[family - edit->faces->families];
}

/* Where USE_TYPO_METRICS makes the box space horizontal lines too, the gap makes up the height. */
static void keep_em_box(const struct vertical_metrics *old, struct vertical_metrics *plan)
{
    int64_t em = plan->units_per_em, gap = line_total(plan->sets[SET_HHEA]) - em;
    struct line_metrics box = scale_line(old->sets[SET_TYPO], old->units_per_em, em);
    box.descender = box.ascender - em;
    plan->use_typo = old->use_typo && gap >= 0;
    /* Firefox sets no line tighter than the typo metrics, even where they are not asked for. */
    if (plan->use_typo || gap < box.gap)
        box.gap = gap > 0 ? gap : 0;
    plan->sets[SET_TYPO] = box;
}

/* Every platform then has the model's line, whichever set it reads. */
static void copy_sets(const struct vertical_metrics *model, struct vertical_metrics *plan)
{
    for (enum metric_set set = 0; set < SET_COUNT; set++)
        if (model->sets[set].present)
            plan->sets[set] = scale_line(model->sets[set], model->units_per_em, plan->units_per_em);
    if (model->sets[SET_TYPO].present)
        plan->use_typo = model->use_typo;
}

/* One line in hhea and typo, and win metrics that clip nothing. */
static struct vertical_metrics one_line(const struct metrics_edit *edit, struct line_metrics line,
                                        const struct member *model, const struct member *face)
{
    line = scale_line(line, model->metrics.units_per_em, face->metrics.units_per_em);
    struct line_metrics win = win_covering(&survey_of(edit, face->family)->win, face, line);
    return (struct vertical_metrics){
        .units_per_em = face->metrics.units_per_em,
        .sets = {[SET_HHEA] = line, [SET_TYPO] = line, [SET_WIN] = win},
        .use_typo = true};
}

/* A face that is new takes the regular's. A release of one family serves for any. */
static const struct member *find_earlier_face(const struct metrics_edit *edit,
                                              const struct member *face)
{
    struct counterpart found = edit->counterparts[face - edit->faces->members];
    if (found.face)
        return found.face;
    if (found.family)
        return found.family->regular;
    return edit->request->like->family_count == 1 ? edit->request->like->families->regular : NULL;
}

static bool plan_like(const struct metrics_edit *edit, const struct member *face,
                      struct vertical_metrics *plan, struct report *report)
{
    const struct member *model = find_earlier_face(edit, face);
    if (!model)
        return report_error(report, "impossible-metrics",
                            "the earlier release holds several families, and none is '%s'; take "
                            "the metrics from the fonts of this family",
                            face->family_label);
    struct line_metrics line = line_as_it_is(model);
    if (!model->metrics.units_per_em || line.ascender <= line.descender)
        return report_error(report, "impossible-metrics",
                            "'%s' has no vertical metrics that can be read; take them from another "
                            "font",
                            model->place.font);
    *plan = one_line(edit, line, model, face);
    copy_sets(&model->metrics, plan);
    bool was_uniform = edit->was_uniform[model->family - edit->request->like->families];
    plan->sets[SET_WIN] =
        win_like(face, plan, was_uniform ? &survey_of(edit, face->family)->win : NULL);
    return true;
}

/* A CJK font's win metrics leave out on purpose a few marks that are two or three ems tall. */
static bool only_copies_regular(const struct metrics_edit *edit, const struct family *family)
{
    return !metrics_gives_values(edit->request) &&
           survey_of(edit, family)->em_box == family->regular;
}

bool metrics_must_choose_set(const struct metrics_edit *edit, const struct family *family)
{
    return !edit->request->like && !edit->line_may_move &&
           line_is_in_doubt(edit->request, family->regular) && !only_copies_regular(edit, family);
}

bool metrics_aims_to_cover(const struct metrics_edit *edit, const struct family *family)
{
    return !edit->request->keep_win && !edit->request->like && !only_copies_regular(edit, family);
}

static bool plan_family_line(const struct metrics_edit *edit, const struct member *face,
                             struct vertical_metrics *plan, struct report *report)
{
    const struct family *family = face->family;
    const struct family_survey *survey = survey_of(edit, family);
    struct line_metrics line;
    if (!line_choose(edit->request, family->regular, &line, report))
        return false;
    *plan = one_line(edit, line, family->regular, face);
    struct line_metrics covering = plan->sets[SET_WIN];
    if (only_copies_regular(edit, family))
        copy_sets(&family->regular->metrics, plan);
    else if (survey->em_box)
        keep_em_box(&survey->em_box->metrics, plan);
    bool covers = !only_copies_regular(edit, family) &&
                  (edit->must_cover || win_can_cover(&survey->win, family, line));
    plan->sets[SET_WIN] = covers ? covering : win_largest(&survey->win, plan->units_per_em);
    return true;
}

bool metrics_plan(const struct metrics_edit *edit, const struct member *face,
                  struct vertical_metrics *plan, struct report *report)
{
    if (edit->request->like ? !plan_like(edit, face, plan, report)
                            : !plan_family_line(edit, face, plan, report))
        return false;
    if (edit->request->keep_win && face->metrics.sets[SET_WIN].present)
        plan->sets[SET_WIN] = face->metrics.sets[SET_WIN];
    return true;
}
