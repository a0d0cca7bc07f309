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

/* The room that the glyphs leave may be meant for a face that could not be measured. */
static struct line_metrics plan_win(const struct member *face)
{
    struct line_metrics box = family_box(face->family, face->metrics.units_per_em);
    struct line_metrics old = face->metrics.sets[SET_WIN];
    if (face->family->may_lack_a_face) {
        box.ascender = old.ascender > box.ascender ? old.ascender : box.ascender;
        box.descender = old.descender < box.descender ? old.descender : box.descender;
    }
    return box;
}

/* One line in hhea and typo, and win metrics that clip nothing. */
static bool plan_one_line(const struct metrics_request *request, const struct member *model,
                          const struct member *face, struct vertical_metrics *plan,
                          struct report *report)
{
    int64_t from = model->metrics.units_per_em, to = face->metrics.units_per_em;
    struct line_metrics line = present_line(model);
    take_given(request->ascender, &line.ascender);
    take_given(request->descender, &line.descender);
    take_given(request->gap, &line.gap);
    if (request->line_height.given && !meet_line_height(request, from, &line, report))
        return false;
    line = scale_line(line, from, to);
    *plan = (struct vertical_metrics){
        .units_per_em = to,
        .sets = {[SET_HHEA] = line, [SET_TYPO] = line, [SET_WIN] = plan_win(face)},
        .use_typo = true};
    return true;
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

/* A release may be under a new name, so the name matters only where there is a choice. */
static const struct member *find_earlier_face(const struct roster *earlier,
                                              const struct member *face, struct report *report)
{
    for (size_t i = 0; i < earlier->family_count; i++) {
        const struct member *regular = earlier->families[i].regular;
        if (earlier->family_count > 1 &&
            family_name_compare(member_family_name(regular), member_family_name(face)) != 0)
            continue;
        struct line_metrics line = present_line(regular);
        if (regular->metrics.units_per_em && line.ascender > line.descender)
            return regular;
        report_error(report, "impossible-metrics",
                     "'%s' has no vertical metrics that can be read; take them from another font",
                     regular->place.font);
        return NULL;
    }
    report_error(report, "impossible-metrics",
                 "the earlier release holds several families, and none is '%s'; take the metrics "
                 "from a font of this family",
                 face->family_label);
    return NULL;
}

bool metrics_gives_values(const struct metrics_request *request)
{
    return request->line_height.given || request->ascender.given || request->descender.given ||
           request->gap.given;
}

/* A CJK font keeps its em box in the typo metrics, for vertical text. Its win metrics leave out a
 * few marks that are two or three ems tall, and would double the line if they did not. */
static bool copies_sets(const struct metrics_request *request, const struct member *regular)
{
    return request->like ||
           (regular->is_cjk && typo_spans_em(&regular->metrics) && !metrics_gives_values(request));
}

bool metrics_plan(const struct metrics_request *request, const struct member *face,
                  struct vertical_metrics *plan, struct report *report)
{
    const struct member *model =
        request->like ? find_earlier_face(request->like, face, report) : face->family->regular;
    if (!model || !plan_one_line(request, model, face, plan, report))
        return false;
    if (copies_sets(request, model))
        copy_sets(&model->metrics, plan);
    if (request->keep_win && face->metrics.sets[SET_WIN].present)
        plan->sets[SET_WIN] = face->metrics.sets[SET_WIN];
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

static void warn_of_new_clipping(const struct member *member, struct line_metrics win,
                                 struct report *report)
{
    struct line_metrics old = member->metrics.sets[SET_WIN];
    if ((win.ascender < member->top && win.ascender < old.ascender) ||
        (win.descender > member->bottom && win.descender > old.descender))
        report_warning(report, "clipping-grows",
                       "the win metrics become %" PRId64 " and %" PRId64
                       ", and the glyphs reach %" PRId64 " and %" PRId64
                       ", so Windows clips more than it did; --keep-win leaves them as they were",
                       win.ascender, win.descender, member->top, member->bottom);
}

bool metrics_add_changes(const struct metrics_request *request, const struct member *member,
                         struct face *face, struct patch *patch, struct report *report)
{
    struct change_list *changes = &patch->changes;
    struct vertical_metrics plan;
    if (!metrics_plan(request, member, &plan, report))
        return false;
    patch->derives_win_metrics |=
        !request->keep_win && !copies_sets(request, member->family->regular);
    warn_of_new_clipping(member, plan.sets[SET_WIN], report);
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
