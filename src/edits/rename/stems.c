/* Where a family's name ends, and the words of a face's style begin. */
#include "edits/rename/naming_plan.h"

#include "base/text.h"

/* What follows this family and `-` in the PostScript name; false for a name of another form. */
static bool postscript_style(const struct member *member, struct span family, struct span *style)
{
    struct span rest;
    if (!name_after_family(member_name(member, NAME_ID_POSTSCRIPT), family, &rest) || !rest.size ||
        rest.data[0] != '-')
        return false;
    *style = span_from(rest, 1);
    return true;
}

static bool begins_with(struct span name, struct span start)
{
    struct span rest;
    return name_after_family(name, start, &rest);
}

/* The end of the family's name with which the default instance's begins; else empty. */
static struct span ending_of_instance(const struct member *member)
{
    struct span ending = span_of_string(member_family_name(member));
    for (struct style_word word; style_next_word(&ending, &word);)
        if (begins_with(span_of_string(member->default_instance), ending))
            break;
    return ending;
}

/* `Old Light` is a weight of Old where it is `Old-Light` in PostScript, or where its default
 * instance is Light. `Archivo Black`, which is `ArchivoBlack-Regular`, is a family. */
struct span style_ending_of(const struct member *member)
{
    struct span family = span_of_string(member_family_name(member)), said;
    struct span ending = name_ending(family, ENDING_PLAIN), none = span_from(family, family.size);
    struct span typographic = member_name(member, NAME_ID_TYPOGRAPHIC_SUBFAMILY);
    bool is_typographic = *member->names[NAME_ID_TYPOGRAPHIC_FAMILY];
    if (!style_has_role(ending, ROLES_OF_WWS, (struct linking){0}))
        return none;
    if (typographic.size)
        return !is_typographic && begins_with(typographic, ending) ? ending : none;
    bool tells_slope = style_is_sloped(style_meaning(ending)) && member->is_slanted &&
                       !style_is_sloped(style_meaning(member_name(member, NAME_ID_SUBFAMILY)));
    if (!is_typographic && ending_of_instance(member).size)
        return ending_of_instance(member);
    bool is_said_again =
        postscript_style(member, name_before(family, ending), &said) && begins_with(said, ending);
    /* A variable font is named for its default, even where no instance stands there. */
    bool is_default =
        member->axis_count && style_states_weight(ending, member->values[MEMBER_WEIGHT]);
    return tells_slope || ((is_said_again || is_default) && !is_typographic) ? ending : none;
}

/* `Noto Sans Old Italic` is an upright font for a script. */
static struct span own_stem(const struct naming *face)
{
    struct span family = naming_old_family(face), ending = name_ending(family, ENDING_PLAIN), style;
    bool only_sounds_sloped = style_is_sloped(style_meaning(ending)) && !face->member->is_slanted &&
                              postscript_style(face->member, family, &style);
    return only_sounds_sloped ? family : name_before(family, ending);
}

/* From `Old Sans` to `Old` the word is dropped; from `Old Display` or `Old-Fancy` it is style. */
static bool only_style_follows(const struct naming *face, struct span rest)
{
    struct span ending = name_ending(naming_old_family(face), ENDING_ABBREVIATED | ENDING_VARIANTS);
    return ending.size >= rest.size || postscript_style(face->member, face->plan->family, &rest);
}

/* Instances keep their names, so no word can move to them from the family. Only the default's own
 * weight and slope are taken off it, as in `Figtree Light`. */
static struct span variable_stem(const struct naming *face)
{
    struct span family = naming_old_family(face), ending = name_ending(family, ENDING_PLAIN);
    struct style_meaning said = style_meaning(ending);
    int weight = style_meaning(span_of_string(face->member->default_instance)).weight.usual;
    bool is_of_family = said.width.usual || (said.weight.usual && said.weight.usual != weight);
    if (naming_keeps_family(face))
        return family;
    if (style_ending_of(face->member).size)
        return name_before(family, style_ending_of(face->member));
    return is_of_family ? family : name_before(family, ending);
}

/* `Light` is no style of the Typographic Family `Mono Light`, if that has a Bold. */
static bool is_one_weighted_family(const struct naming_plan *plan)
{
    struct span family = naming_old_family(plan->faces);
    int of_family = style_meaning(name_ending(family, ENDING_PLAIN)).weight.usual;
    bool has_other_weight = false;
    for (const struct naming *face = plan->faces; face < plan->faces + plan->count; face++) {
        if (!span_equal(member_name(face->member, NAME_ID_TYPOGRAPHIC_FAMILY), family))
            return false;
        int of_style = style_meaning(span_of_string(face->member->style_label)).weight.usual;
        has_other_weight |= of_family && of_style && of_family != of_style;
    }
    return has_other_weight;
}

/* A face with no family's name may be of any. */
static bool are_all_of(const struct naming_plan *plan, struct span family)
{
    for (const struct naming *face = plan->faces; face < plan->faces + plan->count; face++)
        if (face->stem.size && !face->is_bystander && !begins_with(face->stem, family) &&
            !begins_with(member_name(face->member, NAME_ID_POSTSCRIPT), family))
            return false;
    return true;
}

/* The shortest stem, or the `Old` of `Old Text` and `Old Display`. False where there is none. */
static bool find_common_stem(const struct naming_plan *plan, struct span *common)
{
    *common = span_of_string("");
    for (const struct naming *face = plan->faces; face < plan->faces + plan->count; face++)
        if (face->stem.size && !face->is_bystander &&
            (!common->size || face->stem.size < common->size))
            *common = face->stem;
    if (!are_all_of(plan, *common))
        *common = name_before(*common, name_ending(*common, ENDING_ABBREVIATED | ENDING_VARIANTS));
    return are_all_of(plan, *common);
}

/* Where several families are gathered, the words that set them apart become style. */
bool find_stems(struct naming_plan *plan)
{
    struct span rest, common;
    bool are_several = false, is_whole = is_one_weighted_family(plan);
    for (struct naming *face = plan->faces; face < plan->faces + plan->count; face++) {
        face->stem = is_whole ? naming_old_family(face) : own_stem(face);
        are_several |= !names_are_spelt_alike(face->stem, plan->faces->stem);
    }
    bool are_related = find_common_stem(plan, &common) || are_all_of(plan, plan->family);
    for (struct naming *face = plan->faces; face < plan->faces + plan->count; face++) {
        struct span old = naming_old_family(face);
        if ((name_after_family(old, plan->family, &rest) &&
             (are_several || only_style_follows(face, rest))) ||
            (are_several && name_after_family(old, common, &rest)))
            face->stem = name_before(old, rest);
        if (style_is_instances(face->member))
            face->stem = variable_stem(face);
    }
    return are_related;
}
