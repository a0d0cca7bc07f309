#include "edits/restyle.h"

#include "base/text.h"
#include "edits/cff_wording.h"
#include "edits/derived_names.h"
#include "edits/family_text.h"
#include "edits/restyle_fields.h"
#include "edits/restyle_records.h"
#include "model/cff_names.h"
#include "model/name_uses.h"

enum {
    LONGEST_MAKERS_MARK = 4 /* the `MT` of `Arial-BoldMT` */
};

static bool ends_in_the_style(const struct restyler *restyler, struct span ending)
{
    struct span unmarked = ending;
    while (unmarked.size && ending.size - unmarked.size < LONGEST_MAKERS_MARK &&
           ascii_is_capital(unmarked.data[unmarked.size - 1]))
        unmarked.size--;
    return restyler_is_style(restyler, ending) ||
           (ending.size - unmarked.size > 1 && restyler_is_style(restyler, unmarked));
}

/* Documents refer to a font by this name, so any spelling stays that says the right thing. */
static bool keeps_postscript_name(struct restyler *restyler, struct span old)
{
    struct span family = restyler->renamer->respelling.new.compact, rest;
    if (!restyler->keeps_family || old.size == 0 || old.size > LONGEST_POSTSCRIPT_NAME ||
        !span_equal(renamer_compact(restyler->renamer, old), old))
        return false;
    bool has_family = name_after_family(old, family, &rest);
    /* A variable font's may have `VF` before the hyphen. */
    return (has_family && ends_in_the_style(restyler, rest)) ||
           (has_family && *restyler->naming->member->default_instance &&
            name_after_hyphen(old, &rest) && restyler_is_style(restyler, rest)) ||
           name_abbreviates(old, restyler->plan->family, restyler->naming->style,
                            restyler->plan->linking);
}

static struct span postscript_name(struct restyler *restyler)
{
    struct renamer *renamer = restyler->renamer;
    if (keeps_postscript_name(restyler, renamer->respelling.old.postscript_name))
        return renamer->respelling.old.postscript_name;
    renamer->is_cut_short |=
        !postscript_name_build(&renamer->text, restyler->plan->family, restyler->naming->style);
    return renamer_keep(renamer);
}

static struct target full_name(struct restyler *restyler, uint16_t id, enum presence presence)
{
    struct renamer *renamer = restyler->renamer;
    struct span old = renamer_name(renamer, id), family = restyler->plan->family;
    full_name_build(&renamer->text, family, restyler->naming->style, old);
    struct target target = {id, renamer_keep(renamer), presence};
    if (span_equal(old, renamer->respelling.new.postscript_name) ||
        restyler_names_face(restyler, old))
        target.tolerated = old;
    /* Name 18 exists to be short, and a Book may go by the family's name. */
    if (target.tolerated.size && (id == NAME_ID_MAC_FULL || span_equal(old, family)))
        target.text = old;
    return target;
}

/* Whether the words after the family, as in `Maker: Family Bold: 2003`, tell of another face. */
static bool states_other_style(const struct restyler *restyler, struct span id)
{
    struct span mention, last = {0};
    for (size_t at = 0; family_find(id, at, restyler->plan->family, MAY_RUN_ON, &mention);
         at = (size_t)(mention.data - id.data) + mention.size)
        last = span_from(id, (size_t)(mention.data - id.data) + mention.size);
    if (!last.data)
        return false;
    last = text_split(&last, ':');
    last = text_split(&last, ';');
    return style_meaning(last).has_known_word &&
           styles_differ_in_meaning(last, restyler->naming->style);
}

/* The maker's own form stays where it can tell this face from the old one and from its siblings. */
static struct target unique_id(struct restyler *restyler, struct span full)
{
    struct renamer *renamer = restyler->renamer;
    const struct spellings *new = &renamer->respelling.new, *was = &renamer->respelling.old;
    struct span old = restyler_old_name(restyler, NAME_ID_UNIQUE), mention;
    struct span old_full = restyler_old_name(restyler, NAME_ID_FULL);
    bool is_renamed = !span_equal(was->postscript_name, new->postscript_name);
    buffer_append_span(&renamer->text, old);
    if (is_renamed && text_find(old, was->postscript_name, 0) == SIZE_MAX &&
        old_full.size > was->family.size &&
        family_find(buffer_span(&renamer->text), 0, old_full, ENDS_WORD, &mention) &&
        span_equal(mention, old_full))
        text_replace_part(&renamer->text, mention, full);
    else
        respell_unique_id(&renamer->respelling, &renamer->text);
    struct span id = renamer_keep(renamer);
    bool has_style = new->postscript_name.size > new->compact.size;
    bool is_distinct = !restyler->naming->shares_unique_id ||
                       (has_style && family_find(id, 0, new->postscript_name, ENDS_WORD, &mention));
    bool is_stale = is_renamed && span_equal(id, old) &&
                    !(span_equal(full, old_full) && text_contains(id, full));
    bool is_sound = old.size && is_distinct && !is_stale;
    if (is_sound && !states_other_style(restyler, id))
        return (struct target){NAME_ID_UNIQUE, id};
    unique_id_build(&renamer->text, renamer->face, new->postscript_name);
    struct target built = {NAME_ID_UNIQUE, renamer_keep(renamer)};
    if (is_sound)
        built.tolerated = id;
    return built;
}

/* Names 21 and 22 regroup the faces whose style is more than a weight, a width and a slope. A word
 * with a digit, such as `W3` or `55`, may well be a weight. */
static void wws_names(struct restyler *restyler, struct target *family, struct target *style)
{
    struct renamer *renamer = restyler->renamer;
    struct span words = restyler->naming->style;
    bool has_digit = false;
    for (size_t i = 0; i < words.size; i++)
        has_digit |= ascii_is_digit(words.data[i]);
    struct style_meaning meaning = style_meaning(words);
    bool is_needed = meaning.has_variant || (meaning.has_unknown_word && !has_digit);
    enum presence presence = is_needed ? HELPS_IF_PRESENT : MAY_BE_PRESENT;
    buffer_append_span(&renamer->text, restyler->plan->family);
    style_append_words(&renamer->text, words, is_needed ? ROLE_OTHER : 0, (struct linking){0});
    *family = (struct target){NAME_ID_WWS_FAMILY, renamer_keep(renamer), presence};
    style_append_words(&renamer->text, words, ROLES_OF_WWS, (struct linking){0});
    buffer_append_string(&renamer->text, renamer->text.size ? "" : style_subfamily(STYLE_REGULAR));
    struct span rest = renamer_keep(renamer);
    *style = (struct target){NAME_ID_WWS_SUBFAMILY, is_needed ? rest : words, presence};
    /* Which words are a matter of weight is the designer's to say. */
    struct span old = restyler_old_name(restyler, NAME_ID_WWS_FAMILY);
    buffer_printf(&renamer->text, "%s %s", (const char *)old.data,
                  restyler->naming->member->names[NAME_ID_WWS_SUBFAMILY]);
    if (restyler_names_face(restyler, renamer_keep(renamer)) &&
        restyler_old_name(restyler, NAME_ID_WWS_SUBFAMILY).size &&
        text_find(old, restyler->plan->family, 0) == 0) {
        family->text = old;
        style->text = restyler_old_name(restyler, NAME_ID_WWS_SUBFAMILY);
    }
}

static bool cff_is_wrong(struct restyler *restyler)
{
    struct renamer *renamer = restyler->renamer;
    struct cff cff;
    struct span text;
    if (face_shares_cff(renamer->face) || face_cff(renamer->face, &cff, NULL) != LOOKUP_FOUND)
        return false;
    return !span_equal(cff.font_name, renamer->respelling.new.postscript_name) ||
           (cff_string(&cff, cff.top_dict, CFF_FAMILY_NAME, &text) &&
            !cff_says_name(text, restyler->plan->family, renamer->report) &&
            !cff_says_name(text, restyler->naming->menu_name, renamer->report) &&
            !name_abbreviates(text, restyler->plan->family, span_of_string(""),
                              restyler->plan->linking)) ||
           (cff_string(&cff, cff.top_dict, CFF_FULL_NAME, &text) &&
            !restyler_names_face(restyler, text) &&
            !cff_says_name(text, restyler_old_name(restyler, NAME_ID_FULL), renamer->report));
}

static bool write_scheme(struct restyler *restyler, const struct name_uses *uses)
{
    struct renamer *renamer = restyler->renamer;
    const struct naming *naming = restyler->naming;
    struct span family = restyler->plan->family;
    struct span link = span_of_string(style_subfamily(naming->link));
    renamer->respelling.new.postscript_name = postscript_name(restyler);
    struct target full = full_name(restyler, NAME_ID_FULL, MUST_BE_PRESENT), wws_family, wws_style;
    struct target mac_full = full_name(restyler, NAME_ID_MAC_FULL, MAY_BE_PRESENT);
    wws_names(restyler, &wws_family, &wws_style);
    const struct target targets[] = {
        {NAME_ID_FAMILY, naming->menu_name},
        {NAME_ID_SUBFAMILY, link},
        unique_id(restyler, full.text),
        full,
        {NAME_ID_POSTSCRIPT, renamer->respelling.new.postscript_name},
        {NAME_ID_TYPOGRAPHIC_FAMILY, family,
         span_equal(family, naming->menu_name) ? IS_REDUNDANT : MUST_BE_PRESENT},
        {NAME_ID_TYPOGRAPHIC_SUBFAMILY, naming->style,
         span_equal(naming->style, link) ? IS_REDUNDANT : MUST_BE_PRESENT},
        mac_full,
        wws_family,
        wws_style,
    };
    size_t count_before = renamer->changes->count;
    for (size_t i = 0; i < COUNT_OF(targets); i++)
        if (!restyle_records(restyler, &targets[i], name_uses_of(uses, targets[i].id).count > 0))
            return false;
    struct restyled_fields fields = {renamer->face, renamer->changes, &restyler->tidying,
                                     .is_wws = wws_family.presence == MAY_BE_PRESENT};
    if (!restyle_fields(&fields, restyler->plan, naming, renamer->report))
        return false;
    if (renamer->changes->count == count_before && !cff_is_wrong(restyler))
        return true;
    renamer->respelling.new.full_name = full.text;
    renamer->respelling.new.weight_class = fields.weight_class;
    for (size_t i = 0; i < restyler->tidying.count; i++)
        if (!change_list_add(renamer->changes, restyler->tidying.items[i], renamer->report))
            return false;
    return true;
}

bool restyle(struct renamer *renamer, const struct naming_plan *plan, const struct naming *naming)
{
    struct restyler restyler = {
        renamer, plan, naming,
        span_equal(span_of_string(member_family_name(naming->member)), plan->family)};
    struct name_uses uses;
    bool ok = face_name_uses(renamer->face, &renamer->arena, &uses, renamer->report) &&
              write_scheme(&restyler, &uses);
    change_list_free(&restyler.tidying);
    return ok;
}
