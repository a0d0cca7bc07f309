/* Rules for the style link, and for what the style's name implies. */
#include "lint/google_styles.h"
#include "lint/named_style.h"
#include "measure/stat_words.h"
#include "names/mentions.h"

#include <inttypes.h>

static uint32_t selection_bits(enum style style)
{
    return (style_is_bold(style) ? SELECTION_BOLD : 0U) |
           (style_is_italic(style) ? SELECTION_ITALIC : 0U);
}

static uint32_t mac_style_bits(enum style style)
{
    return (style_is_bold(style) ? MAC_STYLE_BOLD : 0U) |
           (style_is_italic(style) ? MAC_STYLE_ITALIC : 0U);
}

static void describe_style_bits(struct inspection *in, struct buffer *out)
{
    int64_t selection, mac_style;
    if (inspection_field(in, OS2_fsSelection, &selection)) {
        enum style style = style_of_selection(selection);
        bool both = style != STYLE_REGULAR && selection & SELECTION_REGULAR;
        buffer_printf(out, "fsSelection is %s (%s%s)", inspection_value(in, OS2_fsSelection),
                      style_word(style), both ? " and regular" : "");
    }
    if (inspection_field(in, HEAD_macStyle, &mac_style))
        buffer_printf(out, "%smacStyle is %s (%s)", out->size ? " and " : "",
                      inspection_value(in, HEAD_macStyle),
                      style_word(style_of_mac_style(mac_style)));
}

/* Name 2 must follow the bits where it is one of the four styles, and is kept where it is not. */
static void offer_marks(struct inspection *in, enum style style)
{
    if (named_style_of(in)->link != STYLE_NONE) {
        const char *assignment = findings_printf(in->findings, "style=%s", style_word(style));
        finding_offer(in->findings, (struct step){"set", .operands = {assignment}});
        return;
    }
    if (face_has_table(in->face, TAG_OS2))
        finding_set_bits(in->findings, OS2_fsSelection, selection_bits(style) | SELECTION_REGULAR,
                         selection_bits(style));
    finding_set_bits(in->findings, HEAD_macStyle, mac_style_bits(style), mac_style_bits(style));
}

static bool says_bold(struct style_meaning meaning)
{
    return meaning.weight.usual == WEIGHT_BOLD;
}

/* Where name 2 would have a bit cleared that the rest of the font bears out, name 2 may be what is
 * wrong. Returns the style that it then should state, or else `style`. */
static enum style weigh_witnesses(struct inspection *in, enum style style, bool *is_in_doubt)
{
    const struct named_style *named = named_style_of(in);
    struct style_meaning family = name_meaning(in, NAME_ID_FAMILY);
    enum style marked = face_style(in->face);
    enum style on_mac = style_of_mac_style(inspection_number(in, HEAD_macStyle, 0));
    bool is_named_bold = says_bold(named->meaning) || says_bold(named->full);
    bool keeps_bold = !style_is_bold(style) && (style_is_bold(marked) || style_is_bold(on_mac)) &&
                      (is_named_bold || inspection_number(in, OS2_usWeightClass, 0) >= 600);
    bool keeps_italic = !style_is_italic(style) &&
                        (style_is_italic(marked) || style_is_italic(on_mac)) &&
                        (style_is_sloped(named->meaning) || style_is_sloped(named->full) ||
                         style_is_sloped(family) || inspection_number(in, POST_italicAngle, 0));
    *is_in_doubt = keeps_bold || keeps_italic;
    return style_of(style_is_bold(style) || (keeps_bold && is_named_bold && !family.weight.usual),
                    style_is_italic(style) || (keeps_italic && !style_is_sloped(family)));
}

static void check_style_bits(struct inspection *in)
{
    enum style style = inspection_style(in);
    if (style == STYLE_NONE)
        return;
    uint32_t selection = selection_bits(style), mac_style = mac_style_bits(style);
    uint32_t wrong_selection =
        ((uint32_t)inspection_number(in, OS2_fsSelection, selection) ^ selection) &
        (SELECTION_BOLD | SELECTION_ITALIC | (style == STYLE_REGULAR ? 0 : SELECTION_REGULAR));
    uint32_t wrong_mac_style =
        ((uint32_t)inspection_number(in, HEAD_macStyle, mac_style) ^ mac_style) &
        mac_style_bits(STYLE_BOLD_ITALIC);
    if (!wrong_selection && !wrong_mac_style)
        return;

    const char *subfamily = inspection_name(in, NAME_ID_SUBFAMILY);
    bool is_named = style_named(span_of_string(subfamily)) != STYLE_NONE;
    struct buffer bits = {0};
    describe_style_bits(in, &bits);
    finding_add(in->findings, is_named ? "%s is '%s', but %s" : "%s is '%s', while %s",
                name_id_text(NAME_ID_SUBFAMILY).text, subfamily,
                findings_keep(in->findings, &bits));
    bool is_in_doubt;
    enum style likelier = weigh_witnesses(in, style, &is_in_doubt);
    if (is_in_doubt)
        finding_needs_choice(in->findings);
    if (likelier != style) {
        offer_marks(in, likelier);
        return;
    }
    if (style == STYLE_REGULAR && wrong_selection) {
        wrong_selection |= SELECTION_REGULAR;
        selection |= SELECTION_REGULAR;
    }
    finding_set_bits(in->findings, OS2_fsSelection, wrong_selection, selection);
    finding_set_bits(in->findings, HEAD_macStyle, wrong_mac_style, mac_style);
    if (!is_named && wrong_mac_style)
        finding_needs_choice(in->findings);
}

static void check_regular_bit(struct inspection *in)
{
    int64_t selection = inspection_number(in, OS2_fsSelection, SELECTION_REGULAR);
    if (selection & (SELECTION_REGULAR | SELECTION_BOLD | SELECTION_ITALIC) ||
        style_named(span_of_string(inspection_name(in, NAME_ID_SUBFAMILY))) != STYLE_REGULAR)
        return;
    finding_add(in->findings, "%s is 'Regular', but fsSelection is %s, with REGULAR clear",
                name_id_text(NAME_ID_SUBFAMILY).text, inspection_value(in, OS2_fsSelection));
    finding_set_bits(in->findings, OS2_fsSelection, SELECTION_REGULAR, SELECTION_REGULAR);
}

static void check_selection_reserved(struct inspection *in)
{
    check_reserved_bits(in, OS2_fsSelection);
}

static bool has_wws_names(const struct inspection *in)
{
    return inspection_has_name(in, NAME_ID_WWS_FAMILY) ||
           inspection_has_name(in, NAME_ID_WWS_SUBFAMILY);
}

static void check_wws_conflict(struct inspection *in)
{
    if (has_wws_names(in))
        check_bits_clear(
            in, OS2_fsSelection, SELECTION_WWS,
            "which says that WWS names are not needed, yet the font has them (name ID 21 or 22)");
}

static void check_wws_unstated(struct inspection *in)
{
    if (inspection_number(in, OS2_version, 0) < 4 || has_wws_names(in) ||
        inspection_number(in, OS2_fsSelection, SELECTION_WWS) & SELECTION_WWS)
        return;
    finding_add(in->findings,
                "fsSelection is %s, with WWS clear, and there is no WWS name (name ID 21 or 22)",
                inspection_value(in, OS2_fsSelection));
    finding_set_bits(in->findings, OS2_fsSelection, SELECTION_WWS, SELECTION_WWS);
}

static void check_subfamily(struct inspection *in)
{
    const char *subfamily = inspection_name(in, NAME_ID_SUBFAMILY);
    if (*subfamily && strcmp(subfamily, style_subfamily(named_style_of(in)->link)) != 0)
        finding_add(in->findings,
                    "%s is '%s', and not one of Regular, Bold, Italic and Bold Italic",
                    name_id_text(NAME_ID_SUBFAMILY).text, subfamily);
}

static void report_unmarked(struct inspection *in, unsigned id, const char *what)
{
    finding_add(in->findings, "%s is '%s', but the face is not marked as %s", name_id_text(id).text,
                inspection_name(in, id), what);
}

/* The id of a name that says italic where the bits do not, or 0. */
static unsigned find_unmarked_italic(struct inspection *in, const struct named_style *named)
{
    if (style_is_italic(named->link) || is_marked_as_sloped(in))
        return 0;
    return style_is_sloped(named->meaning) ? named->id
           : style_is_sloped(named->full)  ? NAME_ID_FULL
                                           : 0;
}

/* `Sample Bold` with the style Regular is a family by itself, which family-unlinked looks at. */
static unsigned find_unmarked_bold(struct inspection *in, const struct named_style *named)
{
    unsigned id = says_bold(named->meaning) ? named->id : says_bold(named->full) ? NAME_ID_FULL : 0;
    if (!id || style_is_bold(named->link) || style_is_bold(face_style(in->face)))
        return 0;
    return name_meaning(in, NAME_ID_FAMILY).weight.usual ? 0 : id;
}

/* Light may be the bold of `Sample Thin`, but not of `Sample Light`. */
static bool is_too_light_for_bold(struct inspection *in, const struct named_style *named)
{
    int weight = named->meaning.weight.usual;
    return weight && weight < WEIGHT_REGULAR &&
           (named->link == STYLE_NONE || name_meaning(in, NAME_ID_FAMILY).weight.usual == weight);
}

static void check_style_names(struct inspection *in)
{
    const struct named_style *named = named_style_of(in);
    enum style style = inspection_style(in);
    if (style == STYLE_NONE)
        return;
    unsigned italic = find_unmarked_italic(in, named), bold = find_unmarked_bold(in, named);
    if (italic || bold) {
        report_unmarked(in, italic ? italic : bold,
                        !bold    ? "italic"
                        : italic ? "bold italic"
                                 : "bold");
        /* A family's only face may be its Regular, however it leans. */
        if (italic == NAME_ID_FULL && !bold) {
            inspection_excuse(in, inspection_number(in, POST_italicAngle, 0) ? LEVEL_WARNING
                                                                             : LEVEL_NOTE);
            return;
        }
        /* Another face may have the bold's place in the link, or the full name may be wrong. */
        if (italic || (bold != NAME_ID_TYPOGRAPHIC_SUBFAMILY &&
                       inspection_number(in, OS2_usWeightClass, WEIGHT_BOLD) >= 600))
            offer_marks(in,
                        style_of(bold || style_is_bold(style), italic || style_is_italic(style)));
        if (!italic)
            inspection_excuse(in, LEVEL_WARNING);
    } else if (style_is_bold(style) && is_too_light_for_bold(in, named)) {
        finding_add(in->findings, "%s is '%s', but the face is marked as bold",
                    name_id_text(named->id).text, named->text);
        inspection_excuse(in, LEVEL_WARNING);
    }
}

/* Google Fonts wants the usual class, but for the two lightest, which old Windows smears. */
static bool suits_google(struct inspection *in, int usual, int64_t weight, int *right)
{
    int raised = usual == 100 ? 250 : usual == 200 ? 275 : usual;
    *right = face_has_table(in->face, TAG_CFF) ? raised : usual;
    return weight == *right || weight == raised;
}

/* Whether a class that does not suit the name is more than a designer's liberty. */
static bool is_plainly_wrong(const struct named_style *named, struct word_class word,
                             int64_t weight)
{
    /* No weight has a class below 100, but a stem's width may have been stored as one. */
    if (weight < WEIGHT_THIN && !word.usual)
        return true;
    /* Any face can be the bold of a link, so name 2 needs a second witness. */
    if (!word.usual || (named->id == NAME_ID_SUBFAMILY && style_is_bold(named->link) &&
                        !says_bold(named->full) && weight >= WEIGHT_REGULAR))
        return false;
    return weight_contradicts(word, weight);
}

/* `Sample-Light` is a weight of a family, where `SampleLight-Regular` may be a family's name. */
static int weight_in_postscript_name(struct inspection *in)
{
    const char *hyphen = strrchr(inspection_name(in, NAME_ID_POSTSCRIPT), '-');
    return hyphen ? style_meaning(span_of_string(hyphen + 1)).weight.usual : 0;
}

/* Where STAT bears the class out, it is the names that are wrong, as an instancer leaves them. */
static bool offer_names_of_stat(struct inspection *in, int64_t weight)
{
    struct face_stat stat;
    struct buffer text = {0};
    if (face_stat_read(in->face, &in->arena, &stat, &in->scratch))
        stat_only_weight(&stat, &text);
    const char *word = findings_keep(in->findings, &text);
    if (!style_states_weight(span_of_string(word), weight))
        return false;
    struct span family = family_for_style(in, "");
    if (!inspection_has_name(in, NAME_ID_TYPOGRAPHIC_FAMILY))
        family = name_before(family, name_ending(family, ENDING_PLAIN));
    buffer_append_span(&text, family);
    finding_append(in->findings, ", and STAT calls the face '%s'", word);
    finding_offer(
        in->findings,
        (struct step){"rename", {{"style", "auto"}}, {findings_keep(in->findings, &text)}});
    return true;
}

static void check_weight_name(struct inspection *in)
{
    const struct named_style *named = named_style_of(in);
    int64_t weight = inspection_number(in, OS2_usWeightClass, 0);
    struct word_class word = meant_weight(named->meaning);
    /* In `Sample Light` with the style Regular or Bold, the weight is part of the family. */
    struct word_class in_family = name_meaning(in, NAME_ID_FAMILY).weight;
    unsigned id = named->id;
    if (id == NAME_ID_SUBFAMILY && in_family.usual) {
        if (named->meaning.weight.usual || in_family.usual == WEIGHT_REGULAR ||
            (weight == WEIGHT_REGULAR && weight_in_postscript_name(in) != in_family.usual) ||
            word_class_suits(in_family, weight))
            return;
        id = NAME_ID_FAMILY;
        word = in_family;
    }
    int right = word.usual;
    /* Google Fonts has no class for a word such as Heavy, which google-names reports. */
    bool is_exact = in->profile == PROFILE_GOOGLE_FONTS && is_google_style(named->text);
    /* A variable font's class follows its axis, and weight-class reports one out of range. */
    if (!word.usual || weight < 10 || weight > 1000 || inspection_has_axis(in, AXIS_WEIGHT) ||
        (is_exact ? suits_google(in, word.usual, weight, &right) : word_class_suits(word, weight)))
        return;
    finding_add(in->findings,
                "%s is '%s', which stands for weight %d, but usWeightClass is %" PRId64,
                name_id_text(id).text, inspection_name(in, id), right, weight);
    /* A name without a word for its weight may be what is wrong. */
    if (!offer_names_of_stat(in, weight) && named->meaning.weight.usual)
        finding_set(in->findings, OS2_usWeightClass, right);
    if (!is_plainly_wrong(named, id == NAME_ID_FAMILY ? word : named->meaning.weight, weight))
        inspection_excuse(in, LEVEL_NOTE);
}

const struct rule style_rules[] = {
    {"style-bits", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_ALWAYS, .check = check_style_bits,
     .fields = FIELDS(OS2_fsSelection, HEAD_macStyle), .tables = TABLES(TAG_NAME),
     .copies = 1 << COPY_STYLE,
     .summary = "The style bits and the Subfamily agree on bold and italic",
     .explanation =
         "Applications find a family's bold and italic by these bits, and REGULAR excludes both. "
         "Where the Subfamily (name ID 2) is Regular, Bold, Italic or Bold Italic, it decides, "
         "unless the other names, the weight or the angle bear out a bit that it would clear. "
         "That, and two fields that disagree under any other name, need your choice. `otmeta set "
         "style=bold` changes all three at once."},
    {"regular-bit", ERROR_IN_GOOGLE_FONTS(LEVEL_NOTE), FIX_ALWAYS, .check = check_regular_bit,
     .summary = "A face named Regular has the REGULAR bit",
     .explanation = "A face may have none of BOLD, ITALIC and REGULAR, but the regular face of a "
                    "family is expected to say so."},
    {"selection-reserved", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS,
     .check = check_selection_reserved, .summary = "The reserved bits of fsSelection are clear",
     .explanation = "Bits 10 to 15 have no meaning and must be 0."},
    {"wws-conflict", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_wws_conflict,
     .fields = FIELDS(OS2_fsSelection), .tables = TABLES(TAG_NAME),
     .summary = "The WWS bit is not set beside WWS names",
     .explanation = "The bit says that the usual names already describe a family that varies only "
                    "in weight, width and slope. The WWS Family and Subfamily (name IDs 21 and 22) "
                    "exist for faces where they do not."},
    {"wws-unstated", IN_EVERY_PROFILE(LEVEL_OFF), FIX_NEVER, .check = check_wws_unstated,
     .summary = "A face has either the WWS bit or WWS names",
     .explanation = "Set the bit if the face differs from the regular only in weight, width and "
                    "slope. If it differs otherwise, as a Caption or Display face does, add a WWS "
                    "Family and Subfamily (name IDs 21 and 22)."},
    {"subfamily-name", ERROR_IN_GOOGLE_FONTS(LEVEL_NOTE), FIX_NEVER, .check = check_subfamily,
     .summary = "The Subfamily is Regular, Bold, Italic or Bold Italic",
     .explanation = "The Subfamily (name ID 2) says which of the four linked styles a face is. "
                    "Any other style belongs in the Typographic Subfamily (name ID 17), with its "
                    "extra words added to the Family (name ID 1)."},
    {"style-name", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_style_names,
     .fields = FIELDS(OS2_version, OS2_fsSelection, HEAD_macStyle), .tables = TABLES(TAG_NAME),
     .summary = "A face that its names call italic or bold is marked so",
     .explanation = "Applications go by the style bits: they slant an unmarked italic again, and "
                    "the Italic and Bold buttons do not find the face. The style is read from "
                    "name IDs 17, 2 and 4. An unmarked bold is a warning. So is an italic "
                    "that only the full name speaks of, or a note if it has no angle."},
    {"weight-name", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_weight_name,
     .fields = FIELDS(OS2_usWeightClass), .tables = TABLES(TAG_NAME, TAG_FVAR),
     .summary = "usWeightClass fits the style's name",
     .explanation = "Menus and style sheets order faces by the class. A near miss, or a name with "
                    "no word for its weight, is only a note. google-fonts wants the exact class, "
                    "and 250 and 275 for Thin and ExtraLight with CFF outlines."},
    {0},
};
