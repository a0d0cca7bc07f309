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

static bool reshapes_line(const struct metrics_request *request)
{
    return request->line_height.given || request->ascender.given || request->descender.given ||
           request->gap.given || request->center_caps;
}

bool metrics_gives_values(const struct metrics_request *request)
{
    return reshapes_line(request) || request->has_line_from;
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

/* The regular face may be a subset for a script without capitals. */
static int64_t find_cap_height(const struct family *family)
{
    const struct member *found = family->regular;
    for (size_t i = 0; i < family->count; i++) {
        const struct member *member = family->members[i];
        if (member->cap_height > 0 &&
            (found->cap_height <= 0 || member->irregularity < found->irregularity))
            found = member;
    }
    if (found->cap_height <= 0)
        return 0;
    return rescale(found->cap_height, found->metrics.units_per_em,
                   family->regular->metrics.units_per_em);
}

static bool survey_families(struct metrics_edit *edit, struct arena *arena)
{
    const struct roster *faces = edit->faces;
    if (!line_groups_of_roster(faces, arena, &edit->groups))
        return false;
    struct family_survey *surveys = arena_alloc(arena, edit->groups.count, sizeof *surveys);
    edit->surveys = arena_alloc(arena, faces->count, sizeof(struct family_survey *));
    if (!surveys || !edit->surveys)
        return false;
    for (size_t i = 0; i < edit->groups.count; i++) {
        const struct family *family = &edit->groups.items[i];
        surveys[i] = (struct family_survey){family, win_survey(family), find_em_box(family),
                                            find_cap_height(family)};
        for (size_t k = 0; k < family->count; k++) {
            surveys[i].has_device_heights |= family->members[k]->has_device_heights;
            edit->surveys[family->members[k] - faces->members] = &surveys[i];
        }
    }
    return true;
}

const struct metrics_edit *metrics_prepare(const struct metrics_request *request,
                                           const struct patch_options *options, bool is_strict,
                                           const struct roster *faces, struct arena *arena)
{
    struct metrics_edit *edit = arena_alloc(arena, 1, sizeof *edit);
    if (!edit)
        return NULL;
    *edit =
        (struct metrics_edit){.request = request,
                              .options = options,
                              .line_may_move = patch_allows(options, "line-moves"),
                              .may_loosen = !is_strict && !patch_allows(options, "still-clipped"),
                              .faces = faces};
    if (!survey_families(edit, arena))
        return NULL;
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

/* Where USE_TYPO_METRICS makes the box space horizontal lines too, the gap makes up the height. */
static void keep_em_box(const struct vertical_metrics *old, struct vertical_metrics *plan)
{
    int64_t em = plan->units_per_em, gap = line_total(plan->sets[SET_TYPO]) - em;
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
    struct line_metrics win = win_covering(metrics_survey(edit, face), face, line);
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
        win_like(face, plan, was_uniform ? &metrics_survey(edit, face)->win : NULL);
    return true;
}

/* A CJK font's win metrics leave out on purpose a few marks that are two or three ems tall. */
static bool only_copies_regular(const struct metrics_edit *edit, const struct member *face)
{
    const struct family_survey *survey = metrics_survey(edit, face);
    return !metrics_gives_values(edit->request) && survey->em_box == survey->family->regular;
}

bool metrics_must_choose_set(const struct metrics_edit *edit, const struct member *face)
{
    const struct metrics_request *request = edit->request;
    return !request->like && !request->center_caps && !edit->line_may_move &&
           line_is_in_doubt(request, metrics_survey(edit, face)->family->regular) &&
           !only_copies_regular(edit, face);
}

enum win_source metrics_win_source(const struct metrics_edit *edit, const struct member *face)
{
    const struct metrics_request *request = edit->request;
    if (request->keep_win)
        return WIN_KEPT;
    if (request->like)
        return WIN_FROM_RELEASE;
    /* Capitals can be centered without new win metrics, so VDMX is no reason to refuse. */
    if (request->center_caps && metrics_survey(edit, face)->has_device_heights)
        return WIN_HELD_BY_VDMX;
    return only_copies_regular(edit, face) ? WIN_LARGEST : WIN_FROM_GLYPHS;
}

/* A font that states two lines can have its capitals centered in each, and then neither moves. */
static bool keep_typo_line(const struct metrics_edit *edit, const struct member *face,
                           struct vertical_metrics *plan, struct report *report)
{
    const struct family_survey *survey = metrics_survey(edit, face);
    const struct member *regular = survey->family->regular;
    struct metrics_request from_typo = *edit->request;
    from_typo.has_line_from = true;
    from_typo.line_from = SET_TYPO;
    struct line_metrics line;
    if (!line_choose(&from_typo, regular, survey->cap_height, &line, report))
        return false;
    plan->sets[SET_TYPO] = scale_line(line, regular->metrics.units_per_em, plan->units_per_em);
    return true;
}

/* `line` is in the regular face's units. */
static struct line_metrics choose_win(const struct metrics_edit *edit, const struct member *face,
                                      struct line_metrics line, struct line_metrics covering)
{
    const struct family *family = metrics_survey(edit, face)->family;
    const struct win_survey *old = &metrics_survey(edit, face)->win;
    bool must_cover = edit->line_may_move && edit->may_loosen;
    if (only_copies_regular(edit, face) || !(must_cover || win_can_cover(old, family, line)))
        return win_largest(old, face->metrics.units_per_em);
    if (!reshapes_line(edit->request) && win_of_regular_serves(family, line))
        return win_of_regular(family, face);
    return covering;
}

static bool plan_family_line(const struct metrics_edit *edit, const struct member *face,
                             struct vertical_metrics *plan, struct report *report)
{
    const struct family_survey *survey = metrics_survey(edit, face);
    const struct family *family = survey->family;
    struct line_metrics line;
    if (!line_choose(edit->request, family->regular, survey->cap_height, &line, report))
        return false;
    *plan = one_line(edit, line, family->regular, face);
    struct line_metrics win = choose_win(edit, face, line, plan->sets[SET_WIN]);
    if (edit->request->center_caps && line_is_in_doubt(edit->request, family->regular) &&
        !keep_typo_line(edit, face, plan, report))
        return false;
    if (only_copies_regular(edit, face))
        copy_sets(&family->regular->metrics, plan);
    else if (survey->em_box)
        keep_em_box(&survey->em_box->metrics, plan);
    plan->sets[SET_WIN] = win;
    return true;
}

bool metrics_plan(const struct metrics_edit *edit, const struct member *face,
                  struct vertical_metrics *plan, struct report *report)
{
    if (edit->request->like ? !plan_like(edit, face, plan, report)
                            : !plan_family_line(edit, face, plan, report))
        return false;
    enum win_source source = metrics_win_source(edit, face);
    if ((source == WIN_KEPT || source == WIN_HELD_BY_VDMX) && face->metrics.sets[SET_WIN].present)
        plan->sets[SET_WIN] = face->metrics.sets[SET_WIN];
    return true;
}
