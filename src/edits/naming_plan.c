#include "edits/naming_plan.h"

#include "base/text.h"
#include "edits/family_text.h"
#include "edits/same_face.h"
#include "edits/style_reading.h"

struct planner {
    struct naming_plan *plan;
    struct arena *arena;
    struct report *report;
    struct buffer text;        /* scratch; running out of memory marks it as failed */
    struct style_parts *parts; /* scratch, one for each face */
};

static struct span keep_text(struct planner *planner)
{
    return text_keep(&planner->text, planner->arena);
}

/* Returns the place as it was, for report_restore. */
static struct place enter_face(struct planner *planner, const struct naming *face)
{
    struct place outer = report_enter_font(planner->report, face->member->place.font);
    report_restore(planner->report, face->member->place);
    return outer;
}

static struct span old_family(const struct naming *face)
{
    return span_of_string(member_family_name(face->member));
}

/* Whether the PostScript name is this family, `-` and a style. */
static bool postscript_name_has_family(const struct naming *face, struct span family)
{
    struct span after;
    return name_after_family(member_name(face->member, NAME_ID_POSTSCRIPT), family, &after) &&
           after.size && after.data[0] == '-';
}

/* `Noto Sans Old Italic` is an upright font for a script. */
static struct span own_stem(const struct naming *face)
{
    struct span family = old_family(face), ending = name_ending(family, ENDING_PLAIN);
    bool only_sounds_sloped = style_is_sloped(style_meaning(ending)) && !face->member->is_slanted &&
                              postscript_name_has_family(face, family);
    return only_sounds_sloped ? family : name_before(family, ending);
}

/* From `Old Sans` to `Old` the word is dropped; from `Old Display` or `Old-Fancy` it is style. */
static bool only_style_follows(const struct naming *face, struct span family, struct span rest)
{
    struct span ending = name_ending(old_family(face), ENDING_ABBREVIATED | ENDING_VARIANTS);
    return ending.size >= rest.size || postscript_name_has_family(face, family);
}

/* Instances keep their names, so no word can move to them from the family. Only the default's own
 * weight and slope are taken off it, as in `Figtree Light`. */
static struct span variable_stem(const struct naming *face)
{
    struct span ending = name_ending(old_family(face), ENDING_PLAIN);
    struct style_meaning said = style_meaning(ending);
    int weight = style_meaning(span_of_string(face->member->default_instance)).weight.usual;
    return said.width.usual || (said.weight.usual && said.weight.usual != weight)
               ? old_family(face)
               : name_before(old_family(face), ending);
}

/* `Light` is no style of the Typographic Family `Mono Light`, if that has a Bold. */
static bool is_one_weighted_family(const struct naming_plan *plan)
{
    bool has_other_weight = false;
    for (const struct naming *face = plan->faces; face < plan->faces + plan->count; face++) {
        if (!span_equal(member_name(face->member, NAME_ID_TYPOGRAPHIC_FAMILY),
                        old_family(plan->faces)))
            return false;
        int of_family = style_meaning(name_ending(old_family(face), ENDING_PLAIN)).weight.usual;
        int of_style = style_meaning(span_of_string(face->member->style_label)).weight.usual;
        has_other_weight |= of_family && of_style && of_family != of_style;
    }
    return has_other_weight;
}

static bool all_begin_with(const struct naming_plan *plan, struct span start)
{
    struct span rest;
    for (size_t i = 0; i < plan->count; i++)
        if (!name_after_family(plan->faces[i].stem, start, &rest))
            return false;
    return true;
}

/* The shortest stem, or the `Old` of `Old Text` and `Old Display`. */
static struct span common_stem(const struct naming_plan *plan)
{
    struct span shortest = {0};
    for (const struct naming *face = plan->faces; face < plan->faces + plan->count; face++)
        if (face->stem.size && (!shortest.size || face->stem.size < shortest.size))
            shortest = face->stem;
    if (all_begin_with(plan, shortest))
        return shortest;
    for (const struct naming *face = plan->faces; face < plan->faces + plan->count; face++) {
        struct span start = name_before(face->stem, name_ending(face->stem, ENDING_VARIANTS));
        if (all_begin_with(plan, start))
            return start;
    }
    return shortest;
}

/* Where several families are gathered, the words that set them apart become style. */
static void find_stems(struct naming_plan *plan)
{
    struct span rest;
    bool are_several = false, is_whole = is_one_weighted_family(plan);
    for (size_t i = 0; i < plan->count; i++) {
        struct span stem = plan->faces[i].stem =
            is_whole ? old_family(&plan->faces[i]) : own_stem(&plan->faces[i]);
        are_several |= i && !names_are_spelt_alike(stem, plan->faces[0].stem);
    }
    struct span common = common_stem(plan);
    for (size_t i = 0; i < plan->count; i++) {
        struct naming *face = &plan->faces[i];
        struct span old = old_family(face);
        if ((name_after_family(old, plan->family, &rest) &&
             (are_several || only_style_follows(face, plan->family, rest))) ||
            (are_several && name_after_family(old, common, &rest)))
            face->stem = name_before(old, rest);
        if (style_is_instances(face->member))
            face->stem = span_equal(old, plan->family) ? old : variable_stem(face);
    }
}

static bool read_style(struct planner *planner, struct naming *face)
{
    const struct naming_plan *plan = planner->plan;
    struct buffer *text = &planner->text;
    struct span rest;
    if (face->is_bystander)
        buffer_append_string(text, face->member->style_label);
    else if (plan->source == STYLE_GIVEN)
        buffer_append_span(text, plan->given_style);
    else if (plan->source == STYLE_FROM_NAMES
                 ? !style_from_names(face->member, face->stem, text, planner->report)
                 : !style_from_file_name(face->member, plan->family, text, planner->report))
        return false;
    struct span style = keep_text(planner);
    /* `Condensed Bold` is plain Bold in the new family `Old Condensed`. */
    bool may_repeat_family = plan->source == STYLE_FROM_FILE_NAME ||
                             style_is_instances(face->member) ||
                             !name_after_family(face->stem, plan->family, &rest);
    struct span ending = name_ending(plan->family, ENDING_VARIANTS);
    if (plan->source != STYLE_GIVEN && may_repeat_family && ending.size) {
        style_append_except(text, style, ending);
        style = keep_text(planner);
    }
    bool is_designers =
        span_equal(style, member_name(face->member, NAME_ID_TYPOGRAPHIC_SUBFAMILY)) ||
        span_equal(style, span_of_string(face->member->default_instance));
    if (plan->source == STYLE_FROM_NAMES && is_designers && text_is_spaced(style) &&
        style_has_role(style, ROLES_OF_MENU, (struct linking){true, true}))
        buffer_append_span(text, style);
    else
        style_append_tidied(text, style);
    buffer_append_string(text, text->size ? "" : style_subfamily(STYLE_REGULAR));
    face->style = keep_text(planner);
    return true;
}

static bool read_styles(struct planner *planner)
{
    bool ok = true;
    for (size_t i = 0; i < planner->plan->count; i++) {
        struct naming *face = &planner->plan->faces[i];
        struct place outer = enter_face(planner, face);
        ok &= read_style(planner, face);
        report_restore(planner->report, outer);
    }
    return ok;
}

static void read_parts(struct planner *planner, struct linking linking)
{
    for (size_t i = 0; i < planner->plan->count; i++)
        planner->parts[i] = style_parts(planner->plan->faces[i].style, linking);
}

/* Whether the one flag that `with` sets makes a difference to these words. */
static bool has_stand_in(struct span words, struct linking with)
{
    struct style_parts one = style_parts(words, with),
                       other = style_parts(words, (struct linking){0});
    return !style_parts_equal(&one, &other);
}

/* Book or Oblique stands in, unless the family has the real thing too, or the word is in name 1
 * already and no face is here to be linked with. */
static bool may_stand_in(struct planner *planner, struct linking with)
{
    const struct naming_plan *plan = planner->plan;
    bool is_in_menu = false, has_partner = false;
    read_parts(planner, with);
    for (size_t i = 0; i < plan->count; i++) {
        const struct naming *face = &plan->faces[i];
        has_partner |= with.book_is_regular ? style_has_role(face->style, ROLE_BOLD, with)
                                            : !style_is_sloped(style_meaning(face->style));
        if (!has_stand_in(face->style, with))
            continue;
        is_in_menu |=
            has_stand_in(style_within(member_name(face->member, NAME_ID_FAMILY), face->stem), with);
        for (size_t k = 0; k < plan->count; k++)
            if (style_parts_equal(&planner->parts[i], &planner->parts[k]) &&
                !has_stand_in(plan->faces[k].style, with))
                return false;
    }
    return has_partner || !is_in_menu;
}

static bool has_unknown_weight(const struct naming *face)
{
    struct style_meaning meaning = style_meaning(face->style);
    return meaning.has_unknown_word && !meaning.weight.usual;
}

/* Where `W6` is linked as the bold of `W3`, only the designer knew that it is one. */
static bool must_keep_links(const struct naming_plan *plan)
{
    bool has_unknown_bold = false;
    for (const struct naming *face = plan->faces; face < plan->faces + plan->count; face++) {
        if (style_has_role(face->style, ROLE_BOLD, plan->linking))
            return false;
        has_unknown_bold |= has_unknown_weight(face) && style_is_bold(face->member->style);
    }
    return has_unknown_bold && plan->source == STYLE_FROM_NAMES;
}

/* A name 1 is often abbreviated to fit the menus, and documents refer to it. */
static bool keeps_menu_name(const struct naming_plan *plan, const struct naming *face,
                            struct span words)
{
    struct span old = member_name(face->member, NAME_ID_FAMILY), rest;
    if (plan->source == STYLE_GIVEN || !text_is_spaced(old) ||
        !span_equal(old_family(face), plan->family))
        return false;
    if (!name_after_family(old, plan->family, &rest))
        return name_abbreviates(old, plan->family, words, plan->linking);
    return text_find(old, plan->family, 0) == 0 && rest.size && rest.data[0] == ' ' &&
           styles_equal(rest, words, plan->linking) &&
           !style_has_role(rest, ROLE_REGULAR, plan->linking);
}

static void name_menus(struct planner *planner)
{
    const struct naming_plan *plan = planner->plan;
    bool keeps_links = must_keep_links(plan);
    for (size_t i = 0; i < plan->count; i++) {
        struct naming *face = &plan->faces[i];
        struct span words = face->style, old = member_name(face->member, NAME_ID_FAMILY);
        face->link = style_link_of(words, plan->linking);
        if (keeps_links && has_unknown_weight(face)) {
            words = style_within(old, face->stem);
            face->link = style_of(style_is_bold(face->member->style), style_is_italic(face->link));
        }
        /* An Oblique beside an Italic may be linked either way under its own name. */
        if (style_meaning(words).is_oblique && !plan->linking.oblique_is_italic &&
            style_meaning(old).is_oblique && style_is_italic(face->member->style))
            face->link = style_of(style_is_bold(face->link), true);
        style_append_words(&planner->text, words, ROLES_OF_MENU, plan->linking);
        words = keep_text(planner);
        planner->parts[i] = style_parts(words, plan->linking);
        buffer_append_span(&planner->text, plan->family);
        style_append_words(&planner->text, words, ROLES_OF_MENU, plan->linking);
        face->menu_name = keep_text(planner);
        if (keeps_menu_name(plan, face, words))
            face->menu_name = old;
    }
}

/* `Semi Bold` and `SemiBold Italic` are linked only under one spelling, which is the upright's. */
static void unify_menus(struct planner *planner)
{
    struct naming *faces = planner->plan->faces;
    for (size_t i = 0; i < planner->plan->count; i++) {
        size_t leader = i;
        for (size_t k = planner->plan->count; k-- > 0;)
            if (faces[k].link <= faces[leader].link &&
                style_parts_equal(&planner->parts[i], &planner->parts[k]))
                leader = k;
        faces[i].menu_name = faces[leader].menu_name;
    }
}

/* A family such as League Gothic is narrow throughout, and no style of it says so. */
static void settle_widths(struct naming_plan *plan)
{
    const struct member *first = NULL;
    bool is_uniform = plan->source != STYLE_GIVEN;
    for (size_t i = 0; i < plan->count; i++) {
        const struct member *member = plan->faces[i].member;
        if (style_meaning(plan->faces[i].style).width.usual)
            continue;
        first = first ? first : member;
        is_uniform &= member->values[MEMBER_WIDTH] == first->values[MEMBER_WIDTH];
    }
    for (size_t i = 0; first && i < plan->count; i++) {
        struct word_class width = style_meaning(plan->faces[i].style).width;
        is_uniform &= !width.usual || !word_class_suits(width, first->values[MEMBER_WIDTH]);
    }
    for (size_t i = 0; i < plan->count; i++)
        plan->faces[i].keeps_width = is_uniform;
}

static bool report_collision(struct planner *planner, const struct naming *face,
                             const struct naming *other)
{
    struct report *report = planner->report;
    struct place outer = enter_face(planner, face);
    place_format(other->member->place, &planner->text);
    report_error(report, "name-collision", "this face and %.*s would both be '%.*s %.*s'; %s",
                 (int)planner->text.size, buffer_string(&planner->text),
                 QUOTED(planner->plan->family), QUOTED(face->style),
                 planner->plan->source == STYLE_GIVEN
                     ? "rename one face at a time, or use --style auto"
                     : "leave one out, or first give it its own style with --style");
    report_restore(report, outer);
    buffer_truncate(&planner->text, 0);
    return false;
}

static bool compare_faces(struct planner *planner)
{
    struct naming *faces = planner->plan->faces;
    bool ok = true;
    read_parts(planner, planner->plan->linking);
    for (size_t i = 0; i < planner->plan->count; i++) {
        for (size_t k = 0; k < i; k++) {
            bool is_namesake = style_parts_equal(&planner->parts[i], &planner->parts[k]) ||
                               (faces[i].link == faces[k].link &&
                                span_equal(faces[i].menu_name, faces[k].menu_name));
            if (is_namesake && !(faces[i].is_bystander && faces[k].is_bystander) &&
                !are_same_face(faces[i].member, faces[k].member)) {
                ok = report_collision(planner, &faces[i], &faces[k]);
                break;
            }
            if (!is_namesake && span_equal(member_name(faces[i].member, NAME_ID_UNIQUE),
                                           member_name(faces[k].member, NAME_ID_UNIQUE)))
                faces[i].shares_unique_id = faces[k].shares_unique_id = true;
        }
    }
    return ok;
}

/* The designer may have linked a Medium to a Bold, or a Light to a Semibold. */
static void warn_of_lost_links(struct planner *planner)
{
    const struct naming_plan *plan = planner->plan;
    for (const struct naming *bold = plan->faces; bold < plan->faces + plan->count; bold++) {
        if (style_named(member_name(bold->member, NAME_ID_SUBFAMILY)) != STYLE_BOLD)
            continue;
        const struct naming *old_partner = NULL;
        bool has_partner = false;
        for (const struct naming *face = plan->faces; face < plan->faces + plan->count; face++) {
            has_partner |= bold->link == STYLE_BOLD && face->link == STYLE_REGULAR &&
                           span_equal(face->menu_name, bold->menu_name);
            if (face->member->style == STYLE_REGULAR && face->link == STYLE_REGULAR &&
                span_equal(member_name(face->member, NAME_ID_FAMILY),
                           member_name(bold->member, NAME_ID_FAMILY)))
                old_partner = face;
        }
        if (has_partner || !old_partner)
            continue;
        struct place outer = enter_face(planner, bold);
        report_warning(planner->report, "link-lost",
                       "this face was linked as the bold of '%.*s', and no longer is, since only a "
                       "Regular has a bold; to keep the link, give the two the styles Regular and "
                       "Bold with --style",
                       QUOTED(old_partner->style));
        report_restore(planner->report, outer);
    }
}

bool naming_plan_settle(struct naming_plan *plan, struct arena *arena, struct report *report)
{
    struct planner planner = {plan, arena, report,
                              .parts = arena_alloc(arena, plan->count, sizeof *planner.parts)};
    if (!planner.parts)
        return report_no_memory(report);
    find_stems(plan);
    bool ok = read_styles(&planner);
    if (ok) {
        plan->linking.book_is_regular = may_stand_in(&planner, (struct linking){true, false});
        plan->linking.oblique_is_italic = may_stand_in(&planner, (struct linking){false, true});
        name_menus(&planner);
        unify_menus(&planner);
        settle_widths(plan);
    }
    ok = planner.text.failed ? report_no_memory(report) : ok && compare_faces(&planner);
    if (ok)
        warn_of_lost_links(&planner);
    buffer_free(&planner.text);
    return ok;
}

const struct naming *naming_plan_find(const struct naming_plan *plan, struct face *face)
{
    for (size_t i = 0; i < plan->count; i++) {
        struct place place = plan->faces[i].member->place;
        if (place.face == face_index(face) && strcmp(place.font, font_name(face_font(face))) == 0)
            return &plan->faces[i];
    }
    return NULL;
}
