#include "edits/restyle_fields.h"

#include "measure/axes.h"
#include "model/number.h"
#include "tables/flags.h"

enum {
    FIRST_VERSION_WITH_OBLIQUE = 4
};

static bool set_bits(struct face *face, struct change_list *changes, const struct field *field,
                     uint32_t mask, uint32_t bits, struct report *report)
{
    int64_t old;
    return !face_number(face, field, &old) || (old & mask) == (bits & mask) ||
           change_list_add_bits(changes, field, mask, bits, report);
}

/* An axis on a private scale says nothing about the classes, and counts as absent. */
static bool find_axis(struct face *face, uint32_t tag, struct fvar_axis *axis)
{
    struct arena arena = {0};
    struct report attempt = {0};
    struct design_space space;
    bool is_sound = face_design_space(face, &arena, &space, &attempt) &&
                    fvar_find_axis(&space.fvar, tag, axis) && axis_is_sound(&space, *axis);
    face_keep_failure(face, &attempt);
    arena_free(&arena);
    return is_sound;
}

static struct style_meaning old_meaning(const struct naming *naming)
{
    return style_meaning(span_of_string(naming->member->style_label));
}

/* 800 suits Black, but not where it was given to an ExtraBold that now becomes Black. */
static bool is_for_word(struct word_class word, struct word_class old_word, int64_t value)
{
    return word_class_suits(word, value) && (value != old_word.usual || value == word.usual);
}

/* Without a word for it the weight is regular, unless the family's name or an unknown word may be
 * that word, as in `Archivo Black` or `W6`. */
static int64_t weight_class(struct face *face, const struct naming_plan *plan,
                            const struct naming *naming, int64_t old)
{
    struct span style = naming->style;
    struct style_meaning meaning = style_meaning(style);
    struct word_class word = meaning.weight.usual ? meaning.weight : regular_weight;
    struct span after_first_word = plan->family;
    style_next_word(&after_first_word, &(struct style_word){0});
    bool is_said_elsewhere =
        style_meaning(after_first_word).weight.usual ||
        (meaning.has_unknown_word && !style_has_role(style, ROLE_REGULAR, plan->linking));
    if (is_for_word(word, old_meaning(naming).weight, old) ||
        (!meaning.weight.usual && is_said_elsewhere))
        return old;
    struct fvar_axis axis;
    if (!find_axis(face, AXIS_WEIGHT, &axis))
        return word.usual;
    /* In a variable font the class repeats the axis's default. */
    int64_t at_default = (axis.default_value + (int64_t)FIXED_ONE / 2) / FIXED_ONE;
    at_default =
        at_default < OS2_usWeightClass->valid.min ? OS2_usWeightClass->valid.min : at_default;
    if (word_class_suits(word, at_default) || (old == at_default && plan->source != STYLE_GIVEN))
        return at_default;
    return word.usual;
}

static int64_t width_class(struct face *face, const struct naming_plan *plan,
                           const struct naming *naming, int64_t old)
{
    struct style_meaning meaning = style_meaning(naming->style);
    struct word_class was = old_meaning(naming).width;
    struct fvar_axis axis;
    bool has_axis = find_axis(face, AXIS_WIDTH, &axis);
    if (meaning.width.usual && !(has_axis && plan->source == STYLE_FROM_NAMES))
        return is_for_word(meaning.width, was, old) ? old : meaning.width.usual;
    bool is_said_elsewhere = style_meaning(plan->family).width.usual ||
                             (meaning.has_unknown_word && !was.usual) || has_axis;
    bool is_valid = old >= OS2_usWidthClass->valid.min && old <= OS2_usWidthClass->valid.max;
    return is_valid && (naming->keeps_width || is_said_elsewhere) ? old : WIDTH_NORMAL;
}

static bool set_classes(struct restyled_fields *fields, const struct naming_plan *plan,
                        const struct naming *naming, struct report *report)
{
    int64_t weight, old_width;
    if (!face_number(fields->face, OS2_usWeightClass, &weight) ||
        !face_number(fields->face, OS2_usWidthClass, &old_width))
        return true;
    fields->weight_class = weight_class(fields->face, plan, naming, weight);
    int64_t width = width_class(fields->face, plan, naming, old_width);
    uint32_t untrue = (width < WIDTH_NORMAL ? 0 : MAC_STYLE_CONDENSED) |
                      (width > WIDTH_NORMAL ? 0 : MAC_STYLE_EXTENDED);
    return (fields->weight_class == weight ||
            change_list_add_number(fields->needed, OS2_usWeightClass, fields->weight_class,
                                   report)) &&
           (width == old_width ||
            (change_list_add_number(fields->needed, OS2_usWidthClass, width, report) &&
             set_bits(fields->face, fields->needed, HEAD_macStyle, untrue, 0, report)));
}

bool restyle_fields(struct restyled_fields *fields, const struct naming_plan *plan,
                    const struct naming *naming, struct report *report)
{
    struct face *face = fields->face;
    struct style_bits link = style_bits(naming->link);
    struct style_meaning meaning = style_meaning(naming->style);
    /* Adobe and others keep the REGULAR bit for the one face that has no word of style. */
    bool only_lacks_regular = naming->link == STYLE_REGULAR &&
                              !(face_number_or(face, OS2_fsSelection, 0) & SELECTION_LINK) &&
                              style_has_role(naming->style, ROLES_OF_MENU, plan->linking);
    if (!set_bits(face, fields->needed, HEAD_macStyle, MAC_STYLE_LINK, link.mac_style, report) ||
        !set_bits(face, only_lacks_regular ? fields->tidying : fields->needed, OS2_fsSelection,
                  SELECTION_LINK, link.selection, report) ||
        !set_classes(fields, plan, naming, report))
        return false;
    /* In a font page of an early version these two bits mean something else. */
    if (face_number_or(face, OS2_version, 0) < FIRST_VERSION_WITH_OBLIQUE)
        return true;
    return (style_is_sloped(meaning) || meaning.has_unknown_word ||
            set_bits(face, fields->needed, OS2_fsSelection, SELECTION_OBLIQUE, 0, report)) &&
           (!meaning.is_oblique || set_bits(face, fields->tidying, OS2_fsSelection,
                                            SELECTION_OBLIQUE, SELECTION_OBLIQUE, report)) &&
           (fields->is_wws ||
            set_bits(face, fields->tidying, OS2_fsSelection, SELECTION_WWS, 0, report));
}
