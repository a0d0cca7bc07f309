/* A face that is right is left alone, whatever its maker's habits. Any other gets the whole scheme.
 */
#include "edits/rename/restyle.h"

#include "base/text.h"
#include "model/cff_fields.h"
#include "model/name_uses.h"

/* Whether a full name or a PostScript name may go on standing for the face. */
static bool name_suits(const struct restyler *restyler, struct span name, bool is_shared)
{
    const struct naming *naming = restyler->naming;
    struct span words = style_within(name, naming->plan->family);
    if (name.size == 0 || restyler_is_style(restyler, words))
        return name.size;
    if (is_shared || (naming->is_misnamed && naming->plan->source == STYLE_GIVEN))
        return false;
    /* A name need not spell the style out, unless it is only now that the face gets it. */
    bool must_tell = naming->is_misnamed && !style_meaning(words).has_unknown_word;
    return !words_contradict(words, (struct face_name){naming->plan->family, naming->style},
                             must_tell);
}

/* Documents refer to a font by this name, so it stays as long as the family does. */
static bool keeps_postscript_name(const struct restyler *restyler)
{
    const struct naming *naming = restyler->naming;
    struct span old = old_name(restyler, NAME_ID_POSTSCRIPT), rest;
    bool joins_own_family = span_equal(naming->stem, naming->plan->family) &&
                            (name_after_family(old, naming->stem, &rest) ||
                             name_after_family(old, naming_old_family(naming), &rest));
    /* The `Light` of a name that is not built from the family need not speak of the style. */
    bool is_unrelated = !naming->is_misnamed && !naming->placing.shares_postscript_name &&
                        !name_after_abbreviation(old, naming->stem, &rest);
    return (naming_keeps_family(naming) || joins_own_family) &&
           postscript_name_is_legal(old, LONGEST_POSTSCRIPT_NAME) &&
           (is_unrelated || name_suits(restyler, old, naming->placing.shares_postscript_name));
}

static bool cff_has_other_name(const struct restyler *restyler)
{
    struct face *face = restyler->renamer->face;
    struct cff cff;
    return !face_shares_cff(face) && face_cff(face, &cff, NULL) == LOOKUP_FOUND &&
           !span_equal(cff.font_name, old_name(restyler, NAME_ID_POSTSCRIPT));
}

static bool is_right(const struct restyler *restyler)
{
    const struct naming *naming = restyler->naming;
    const struct placing *placing = &naming->placing;
    struct span subfamily = old_name(restyler, NAME_ID_SUBFAMILY);
    bool is_linked = naming->plan->source == STYLE_GIVEN
                         ? style_named(subfamily) == placing->link
                         : subfamily.size && naming->member->style == placing->link;
    return naming_keeps_family(naming) && !naming->is_misnamed && is_linked &&
           span_equal(old_name(restyler, NAME_ID_FAMILY), placing->menu_name) &&
           old_name(restyler, NAME_ID_UNIQUE).size && !placing->shares_unique_id &&
           name_suits(restyler, old_name(restyler, NAME_ID_FULL), placing->shares_full_name) &&
           keeps_postscript_name(restyler) && !cff_has_other_name(restyler) &&
           fields_are_right(restyler->renamer->face, naming);
}

static struct span by_scheme(struct restyler *restyler, unsigned id)
{
    struct renamer *renamer = restyler->renamer;
    struct face_name name = {restyler->naming->plan->family, restyler->naming->style};
    if (id == NAME_ID_FAMILY)
        name.linking = restyler->naming->plan->linking;
    if (id == NAME_ID_FULL || id == NAME_ID_POSTSCRIPT)
        name = scheme_say_once(name, old_name(restyler, NAME_ID_FULL));
    if (id == NAME_ID_FULL)
        scheme_append_full_name(&renamer->text, name, old_name(restyler, id));
    else
        renamer->is_cut_short |= !scheme_append(&renamer->text, id, name);
    return renamer_keep(renamer);
}

/* The maker's own form stays where it can tell this face from the old one and from its siblings. */
static struct span unique_id(struct restyler *restyler)
{
    struct renamer *renamer = restyler->renamer;
    const struct naming *naming = restyler->naming;
    const struct spellings *new = &renamer->respelling.new, *was = &renamer->respelling.old;
    struct span old = old_name(restyler, NAME_ID_UNIQUE),
                old_full = old_name(restyler, NAME_ID_FULL);
    struct span mention;
    bool is_renamed = !span_equal(was->postscript_name, new->postscript_name);
    buffer_append_span(&renamer->text, old);
    if (is_renamed && !text_contains(old, was->postscript_name) &&
        old_full.size > was->family.size &&
        family_find(buffer_span(&renamer->text), 0, old_full, ENDS_WORD, &mention) &&
        span_equal(mention, old_full))
        text_replace_part(&renamer->text, mention, new->full_name);
    else
        respell_unique_id(&renamer->respelling, &renamer->text);
    struct span id = renamer_keep(renamer);
    bool has_style = new->postscript_name.size > new->compact.size;
    bool names_face = has_style && family_find(id, 0, new->postscript_name, ENDS_WORD, &mention);
    bool may_be_stale = naming->placing.shares_unique_id || (is_renamed && span_equal(id, old)) ||
                        (naming->is_misnamed && !text_contains(id, new->full_name));
    if (old.size && (names_face || !may_be_stale))
        return id;
    scheme_append_unique_id(&renamer->text, renamer->face, new->postscript_name);
    return renamer_keep(renamer);
}

/* Names 21 and 22 regroup the faces whose style is more than a weight, a width and a slope. A word
 * with a digit, such as `W3` or `55`, may well be a weight. */
static bool is_wws(struct span style)
{
    bool has_digit = false;
    for (size_t i = 0; i < style.size; i++)
        has_digit |= ascii_is_digit(style.data[i]);
    struct style_meaning meaning = style_meaning(style);
    return !meaning.has_variant && (!meaning.has_unknown_word || has_digit);
}

static struct target wws_name(struct restyler *restyler, uint16_t id)
{
    const struct naming *naming = restyler->naming;
    bool is_family = id == NAME_ID_WWS_FAMILY;
    struct span old = old_name(restyler, NAME_ID_WWS_FAMILY), rest;
    /* Which words are a matter of weight is the designer's to say. */
    if (naming_keeps_family(naming) && !naming->is_misnamed &&
        name_after_family(old, naming->plan->family, &rest) &&
        old_name(restyler, NAME_ID_WWS_SUBFAMILY).size)
        return (struct target){id, old_name(restyler, id), MAY_BE_PRESENT};
    if (is_wws(naming->style))
        return (struct target){id, is_family ? naming->plan->family : naming->style,
                               MAY_BE_PRESENT};
    return (struct target){id, by_scheme(restyler, id)};
}

static bool write_scheme(struct restyler *restyler, const struct name_uses *uses)
{
    struct renamer *renamer = restyler->renamer;
    const struct naming *naming = restyler->naming;
    struct spellings *new = &renamer->respelling.new;
    struct span family = naming->plan->family, menu_name = naming->placing.menu_name;
    struct span link = span_of_string(style_subfamily(naming->placing.link));
    /* Name 2 is about to lose a word such as Light, which name 1 must then have. */
    if (naming->placing.is_alone &&
        style_has_role(old_name(restyler, NAME_ID_SUBFAMILY), ROLES_OF_MENU, by_meaning))
        menu_name = by_scheme(restyler, NAME_ID_FAMILY);
    new->postscript_name = keeps_postscript_name(restyler)
                               ? old_name(restyler, NAME_ID_POSTSCRIPT)
                               : by_scheme(restyler, NAME_ID_POSTSCRIPT);
    new->full_name = by_scheme(restyler, NAME_ID_FULL);
    /* Name 18 exists to be short. */
    struct span mac_full = renamer_name(renamer, NAME_ID_MAC_FULL);
    bool keeps_mac_full = naming_keeps_family(naming) && name_suits(restyler, mac_full, false);
    bool is_plain = span_equal(family, menu_name);
    const struct target targets[] = {
        {NAME_ID_FAMILY, menu_name},
        {NAME_ID_SUBFAMILY, link},
        {NAME_ID_UNIQUE, unique_id(restyler)},
        {NAME_ID_FULL, new->full_name},
        {NAME_ID_POSTSCRIPT, new->postscript_name},
        {NAME_ID_TYPOGRAPHIC_FAMILY, family, is_plain ? IS_REDUNDANT : MUST_BE_PRESENT},
        {NAME_ID_TYPOGRAPHIC_SUBFAMILY, naming->style,
         is_plain && span_equal(naming->style, link) ? IS_REDUNDANT : MUST_BE_PRESENT},
        {NAME_ID_MAC_FULL, keeps_mac_full ? mac_full : new->full_name, MAY_BE_PRESENT},
        wws_name(restyler, NAME_ID_WWS_FAMILY),
        wws_name(restyler, NAME_ID_WWS_SUBFAMILY),
    };
    for (size_t i = 0; i < COUNT_OF(targets); i++)
        if (!restyle_records(restyler, &targets[i], name_uses_of(uses, targets[i].id).count > 0))
            return false;
    return restyle_fields(renamer, naming, is_wws(naming->style));
}

bool restyle(struct renamer *renamer, const struct naming *naming)
{
    struct restyler restyler = {renamer, naming};
    struct name_uses uses;
    return is_right(&restyler) ||
           (face_name_uses(renamer->face, &renamer->arena, &uses, renamer->report) &&
            write_scheme(&restyler, &uses));
}
