#include "edits/rename/restyle.h"

#include "measure/axes.h"
#include "model/number.h"
#include "tables/flags.h"

enum {
    FIRST_VERSION_WITH_OBLIQUE = 4
};

static bool has_bits(struct face *face, const struct field *field, uint32_t mask, uint32_t bits)
{
    return (face_number_or(face, field, bits) & mask) == (bits & mask);
}

static bool set_bits(struct renamer *renamer, const struct field *field, uint32_t mask,
                     uint32_t bits)
{
    return has_bits(renamer->face, field, mask, bits) ||
           change_list_add_bits(renamer->changes, field, mask, bits, renamer->report);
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

/* A style with no word for its weight is regular, unless the family's name or an unknown word may
 * be that word, as in `Archivo Black` or `W6`. */
static int64_t weight_class(struct face *face, const struct naming *naming, int64_t old)
{
    const struct naming_plan *plan = naming->plan;
    struct style_meaning meaning = style_meaning(naming->style);
    struct word_class word = style_weight(meaning);
    struct span after_first_word = plan->family;
    style_next_word(&after_first_word, &(struct style_word){0});
    bool is_said_elsewhere =
        style_meaning(after_first_word).weight.usual ||
        (meaning.has_unknown_word && !style_has_role(naming->style, ROLE_REGULAR, plan->linking));
    bool is_liberty = plan->source != STYLE_GIVEN && !naming->is_misnamed &&
                      !naming->placing.is_out_of_weight_order &&
                      (meaning.weight.usual ? !weight_contradicts(word, old) : old >= WEIGHT_THIN);
    if (is_liberty || is_for_word(word, old_meaning(naming).weight, old) ||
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

/* Makers spread their widths over the classes as they like, and some families are narrow
 * throughout. So a class stays that is on its word's side of normal, and tells the face from its
 * siblings. */
static int64_t width_class(struct face *face, const struct naming *naming, int64_t old)
{
    const struct naming_plan *plan = naming->plan;
    struct style_meaning meaning = style_meaning(naming->style);
    struct word_class word = style_width(meaning);
    struct word_class was = old_meaning(naming).width;
    struct fvar_axis axis;
    if (old < OS2_usWidthClass->valid.min || old > OS2_usWidthClass->valid.max)
        return word.usual;
    bool has_axis = find_axis(face, AXIS_WIDTH, &axis);
    bool is_said_elsewhere = style_meaning(plan->family).width.usual ||
                             (meaning.has_unknown_word && !was.usual) || has_axis;
    bool is_on_its_side =
        !meaning.width.usual || (old - WIDTH_NORMAL) * (word.usual - WIDTH_NORMAL) > 0;
    bool is_liberty = plan->source != STYLE_GIVEN && is_on_its_side &&
                      !naming->placing.shares_width && was.usual == meaning.width.usual;
    if (is_liberty || is_for_word(word, was, old) ||
        (has_axis && plan->source == STYLE_FROM_NAMES) ||
        (!meaning.width.usual && is_said_elsewhere))
        return old;
    return word.usual;
}

/* In a font page of an early version, the bit means something else. */
static bool is_falsely_oblique(struct face *face, struct style_meaning meaning)
{
    return face_number_or(face, OS2_version, 0) >= FIRST_VERSION_WITH_OBLIQUE &&
           !has_bits(face, OS2_fsSelection, SELECTION_OBLIQUE, 0) && !style_is_sloped(meaning) &&
           !meaning.has_unknown_word;
}

bool fields_are_right(struct face *face, const struct naming *naming)
{
    struct style_bits link = style_bits(naming->placing.link);
    int64_t weight, width;
    /* Adobe and others keep the REGULAR bit for the one face that has no word of style. */
    uint32_t mask = SELECTION_LINK & ~(link.selection & SELECTION_REGULAR);
    return has_bits(face, HEAD_macStyle, MAC_STYLE_LINK, link.mac_style) &&
           has_bits(face, OS2_fsSelection, mask, link.selection) &&
           !is_falsely_oblique(face, style_meaning(naming->style)) &&
           (!face_number(face, OS2_usWeightClass, &weight) ||
            weight_class(face, naming, weight) == weight) &&
           (!face_number(face, OS2_usWidthClass, &width) ||
            width_class(face, naming, width) == width);
}

static bool set_classes(struct renamer *renamer, const struct naming *naming)
{
    int64_t old_weight, old_width;
    if (!face_number(renamer->face, OS2_usWeightClass, &old_weight) ||
        !face_number(renamer->face, OS2_usWidthClass, &old_width))
        return true;
    int64_t weight = weight_class(renamer->face, naming, old_weight);
    int64_t width = width_class(renamer->face, naming, old_width);
    uint32_t untrue = (width < WIDTH_NORMAL ? 0 : MAC_STYLE_CONDENSED) |
                      (width > WIDTH_NORMAL ? 0 : MAC_STYLE_EXTENDED);
    renamer->respelling.new.weight_class = weight;
    return (weight == old_weight ||
            change_list_add_number(renamer->changes, OS2_usWeightClass, weight, renamer->report)) &&
           (width == old_width ||
            (change_list_add_number(renamer->changes, OS2_usWidthClass, width, renamer->report) &&
             set_bits(renamer, HEAD_macStyle, untrue, 0)));
}

bool restyle_fields(struct renamer *renamer, const struct naming *naming, bool is_wws)
{
    struct style_bits link = style_bits(naming->placing.link);
    struct style_meaning meaning = style_meaning(naming->style);
    uint32_t mask = SELECTION_LINK;
    if (face_number_or(renamer->face, OS2_version, 0) >= FIRST_VERSION_WITH_OBLIQUE) {
        mask |= is_wws ? 0 : SELECTION_WWS;
        if (meaning.is_oblique || is_falsely_oblique(renamer->face, meaning))
            mask |= SELECTION_OBLIQUE;
    }
    link.selection |= meaning.is_oblique ? mask & SELECTION_OBLIQUE : 0;
    return set_bits(renamer, HEAD_macStyle, MAC_STYLE_LINK, link.mac_style) &&
           set_bits(renamer, OS2_fsSelection, mask, link.selection) && set_classes(renamer, naming);
}
