#include "edits/rename/naming_plan.h"

#include "base/text.h"

#include <stdlib.h>

struct planner {
    struct naming_plan *plan;
    struct arena *arena;
    struct report *report;
    struct buffer text; /* scratch; running out of memory marks it as failed */
};

static struct span keep_text(struct planner *planner)
{
    return text_keep(&planner->text, planner->arena);
}

static struct span keep_except(struct planner *planner, struct span style, struct span words)
{
    style_append_except(&planner->text, style, words);
    return keep_text(planner);
}

/* Returns the place as it was, for report_restore. */
static struct place enter_face(struct planner *planner, const struct naming *face)
{
    struct place outer = planner->report->place;
    report_restore(planner->report, face->member->place);
    return outer;
}

/* `Condensed Bold` is plain Bold in the new family `Old Condensed`. A word that only some faces
 * have must stay, to tell them from the others, and so must Bold and Italic where they are the
 * link. */
static void find_absorbed_words(struct planner *planner)
{
    struct naming_plan *plan = planner->plan;
    struct span words = plan->family;
    style_next_word(&words, &(struct style_word){0});
    /* A word of the old family may only be echoed: by a PostScript name, say, or by a name 17 that
     * has no name 16 to complete. */
    struct span echoed =
        keep_except(planner, words, keep_except(planner, words, plan->faces->stem));
    for (size_t i = 0; i < plan->count; i++) {
        const struct member *member = plan->faces[i].member;
        bool has_family = *member->names[NAME_ID_TYPOGRAPHIC_FAMILY];
        echoed = keep_except(
            planner, echoed,
            span_of_string(has_family ? member->style_label : member->names[NAME_ID_SUBFAMILY]));
    }
    for (const struct naming *face = plan->faces; face < plan->faces + plan->count; face++) {
        struct span lacking =
            keep_except(planner, keep_except(planner, words, face->style), echoed);
        words = keep_except(planner, words, lacking);
        words = keep_except(planner, words, span_of_string(style_subfamily(face->member->style)));
    }
    plan->absorbed_words = words;
}

/* Words of style that end the old family stay, unless the new one ends in some of its own. */
static void find_kept_words(struct planner *planner)
{
    struct naming_plan *plan = planner->plan;
    struct span ending = name_ending(naming_old_family(plan->faces), ENDING_PLAIN), rest;
    if (!style_has_role(ending, ROLES_OF_WWS, (struct linking){0}) ||
        name_ending(plan->family, ENDING_PLAIN).size ||
        name_after_family(plan->family, naming_old_family(plan->faces), &rest))
        return;
    for (size_t i = 0; i < plan->count && !plan->kept_words.size; i++)
        plan->kept_words = style_ending_of(plan->faces[i].member);
    struct place outer = enter_face(planner, plan->faces);
    if (!plan->kept_words.size)
        report_notice(planner->report, "style-word-ignored",
                      "'%.*s' is taken for a part of the old family's name, and goes with it; to "
                      "keep it, put it in the new name",
                      QUOTED(text_trim(ending)));
    report_restore(planner->report, outer);
}

static bool read_style(struct planner *planner, struct naming *face)
{
    const struct naming_plan *plan = planner->plan;
    struct place outer = enter_face(planner, face);
    bool is_told = true;
    if (face->is_bystander || plan->source == STYLE_KEPT)
        buffer_append_string(&planner->text, face->member->style_label);
    else if (plan->source == STYLE_GIVEN)
        buffer_append_span(&planner->text, plan->given_style);
    else if (plan->source == STYLE_FROM_NAMES)
        is_told = style_from_names(face->member, face->stem, &planner->text, planner->report);
    else
        is_told = style_from_file_name(face->member, plan->family, face->stem, &planner->text,
                                       planner->report);
    face->style = keep_text(planner);
    report_restore(planner->report, outer);
    return is_told;
}

/* The designer's own spelling of a style stays. */
static void spell_style(struct planner *planner, struct naming *face)
{
    const struct naming_plan *plan = planner->plan;
    struct span style = face->style, label = span_of_string(face->member->style_label);
    if (plan->absorbed_words.size)
        style = keep_except(planner, style, plan->absorbed_words);
    bool is_designers =
        span_equal(style, member_name(face->member, NAME_ID_TYPOGRAPHIC_SUBFAMILY)) ||
        span_equal(style, span_of_string(face->member->default_instance));
    if (plan->source == STYLE_FROM_NAMES && is_designers && text_is_spaced(style) &&
        style_has_role(style, ROLES_OF_MENU, by_meaning))
        buffer_append_span(&planner->text, style);
    else
        style_append_tidied(&planner->text, style);
    buffer_append_string(&planner->text, planner->text.size ? "" : style_subfamily(STYLE_REGULAR));
    face->style = keep_text(planner);
    if (plan->source == STYLE_GIVEN)
        face->is_misnamed = !span_equal(label, face->style);
    else
        face->is_misnamed = !styles_equal(keep_except(planner, label, plan->absorbed_words),
                                          face->style, by_meaning);
}

/* Faces that this finds equal get the same placing. */
static int compare_faces(const struct naming *a, const struct naming *b)
{
    int order = strcmp((const char *)a->style.data, (const char *)b->style.data);
    for (size_t id = 0; !order && id < COUNT_OF(a->member->names); id++)
        order = id == NAME_ID_VERSION ? 0 : strcmp(a->member->names[id], b->member->names[id]);
    for (enum member_value value = MEMBER_WEIGHT; !order && value <= MEMBER_WIDTH; value++)
        order = (a->member->values[value] > b->member->values[value]) -
                (a->member->values[value] < b->member->values[value]);
    return order ? order : (int)a->member->style - (int)b->member->style;
}

static int compare_for_sorting(const void *left, const void *right)
{
    const struct naming *a = left, *b = right;
    int order = compare_faces(a, b);
    return order ? order : place_compare(a->member->place, b->member->place);
}

/* Two faces that get one name must be copies. A variable font may lie beside its static default. */
static bool check_namesakes(struct planner *planner, const struct naming *face,
                            const struct naming *other)
{
    static const char *const ways_out[] = {
        [STYLE_GIVEN] = "rename one face at a time, or use --style auto",
        [STYLE_FROM_NAMES] =
            "use --style-from filename, leave one out, or first give it its own style with --style",
        [STYLE_FROM_FILE_NAME] = "leave one out, or end its file's name in another style",
    };
    enum identity identity = identity_of(face->member, other->member);
    bool one_varies = !face->member->axis_count != !other->member->axis_count;
    if ((face->is_bystander && other->is_bystander) || identity == SAME_FACE ||
        (identity == IDENTITY_UNKNOWN && one_varies))
        return true;
    struct place outer = enter_face(planner, face);
    place_format(other->member->place, &planner->text);
    report_error(planner->report, "name-collision",
                 "this face and %s would both be '%.*s %.*s'; %s", buffer_string(&planner->text),
                 QUOTED(planner->plan->family), QUOTED(face->style),
                 ways_out[planner->plan->source]);
    report_restore(planner->report, outer);
    buffer_truncate(&planner->text, 0);
    return false;
}

static bool share_name(const struct naming *a, const struct naming *b, unsigned id)
{
    return strcmp(a->member->names[id], b->member->names[id]) == 0;
}

/* Notes what `face` has in common with a face of another style. */
static void note_sibling(struct naming *face, struct style_meaning meaning,
                         const struct naming *other, struct style_meaning other_meaning)
{
    struct placing *placing = &face->placing;
    placing->shares_unique_id |= share_name(face, other, NAME_ID_UNIQUE);
    placing->shares_full_name |= share_name(face, other, NAME_ID_FULL);
    placing->shares_postscript_name |= share_name(face, other, NAME_ID_POSTSCRIPT);
    const int32_t *values = face->member->values, *others = other->member->values;
    int heavier = style_weight(meaning).usual - style_weight(other_meaning).usual;
    if (meaning.width.usual != other_meaning.width.usual)
        placing->shares_width |= values[MEMBER_WIDTH] == others[MEMBER_WIDTH];
    else if (heavier && meaning.has_variant == other_meaning.has_variant)
        placing->is_out_of_weight_order |= heavier > 0
                                               ? values[MEMBER_WEIGHT] <= others[MEMBER_WEIGHT]
                                               : values[MEMBER_WEIGHT] >= others[MEMBER_WEIGHT];
}

static bool compare_siblings(struct planner *planner, struct naming **faces, size_t count)
{
    struct style_parts *parts = arena_alloc(planner->arena, count, sizeof *parts);
    struct style_meaning *meanings = arena_alloc(planner->arena, count, sizeof *meanings);
    if (!parts || !meanings)
        return report_no_memory(planner->report);
    bool ok = true;
    for (size_t i = 0; i < count; i++) {
        parts[i] = style_parts(faces[i]->style, planner->plan->linking);
        meanings[i] = style_meaning(faces[i]->style);
        bool is_distinct = true;
        for (size_t k = 0; k < i && is_distinct; k++) {
            const struct placing *one = &faces[i]->placing, *other = &faces[k]->placing;
            if (style_parts_equal(&parts[i], &parts[k]) ||
                (one->link == other->link && span_equal(one->menu_name, other->menu_name))) {
                is_distinct = check_namesakes(planner, faces[i], faces[k]);
            } else {
                note_sibling(faces[i], meanings[i], faces[k], meanings[k]);
                note_sibling(faces[k], meanings[k], faces[i], meanings[i]);
            }
        }
        ok &= is_distinct;
    }
    return ok;
}

/* Faces are compared in pairs, so the first of each run of copies stands for the rest. */
static bool place_faces(struct planner *planner)
{
    struct naming_plan *plan = planner->plan;
    struct naming *faces = plan->faces;
    struct naming **firsts = arena_alloc(planner->arena, plan->count, sizeof(struct naming *));
    if (!firsts)
        return report_no_memory(planner->report);
    qsort(faces, plan->count, sizeof *faces, compare_for_sorting);
    size_t count = 0;
    bool ok = true;
    for (size_t i = 0; i < plan->count; i++) {
        if (count == 0 || compare_faces(firsts[count - 1], &faces[i]))
            firsts[count++] = &faces[i];
        else
            ok &= check_namesakes(planner, &faces[i], firsts[count - 1]);
    }
    if (!link_faces(plan, firsts, count, planner->arena))
        return report_no_memory(planner->report);
    ok &= compare_siblings(planner, firsts, count);
    for (size_t i = 1; i < plan->count; i++)
        if (compare_faces(&faces[i - 1], &faces[i]) == 0)
            faces[i].placing = faces[i - 1].placing;
    return ok;
}

static bool settle(struct planner *planner)
{
    struct naming_plan *plan = planner->plan;
    bool ok = true;
    for (size_t i = 0; i < plan->count; i++)
        ok &= read_style(planner, &plan->faces[i]);
    if (ok && plan->source != STYLE_GIVEN)
        find_absorbed_words(planner);
    if (plan->source == STYLE_KEPT) {
        find_kept_words(planner);
        return true;
    }
    for (size_t i = 0; ok && i < plan->count; i++)
        spell_style(planner, &plan->faces[i]);
    return ok && (planner->text.failed || place_faces(planner));
}

bool naming_plan_settle(struct naming_plan *plan, struct arena *arena, struct report *report)
{
    struct planner planner = {plan, arena, report};
    bool ok = settle(&planner) && (!planner.text.failed || report_no_memory(report));
    buffer_free(&planner.text);
    return ok;
}
