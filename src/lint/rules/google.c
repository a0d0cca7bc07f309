/* Google Fonts' conventions for names, instances and gasp.
 * https://googlefonts.github.io/gf-guide/ */
#include "base/text.h"
#include "lint/google_styles.h"
#include "lint/named_style.h"
#include "model/face_records.h"
#include "model/number.h"

enum {
    GASP_EVERY_SIZE = 0xFFFF,
    GASP_EVERY_FLAG = 0x0F
};

#define AXIS_MORPH TAG('M', 'O', 'R', 'F')

/* Ranges that are there were chosen to suit the hints, so only a missing table is offered. */
static void offer_gasp(struct inspection *in)
{
    static const uint8_t smooth[] = {0, 1, 0, 1, 0xFF, 0xFF, 0, GASP_EVERY_FLAG};
    finding_change(in->findings,
                   (struct change){CHANGE_TABLE, .tag = TAG_GASP, .data = {smooth, sizeof smooth}});
    finding_use_fix(in->findings);
}

static void check_gasp(struct inspection *in)
{
    struct record gasp;
    /* Nothing can be said of a file that gives no table's bytes. */
    if (!face_has_table(in->face, TAG_GLYF) || !inspection_field(in, HEAD_flags, &(int64_t){0}))
        return;
    if (face_records(in->face, &gasp_table, &in->arena, &gasp, SEVERITY_ERROR, &in->scratch) !=
            LOOKUP_FOUND ||
        !gasp.lists->count) {
        finding_add(in->findings, "the font has TrueType outlines, but no gasp range");
        if (!face_has_table(in->face, TAG_GASP))
            offer_gasp(in);
        return;
    }
    unsigned size = (unsigned)gasp.lists->items->values[0];
    unsigned flags = (unsigned)gasp.lists->items->values[1];
    if (size == GASP_EVERY_SIZE && flags == GASP_EVERY_FLAG && gasp.lists->count == 1)
        return;
    finding_add(in->findings,
                "gasp's first range has flags 0x%02X up to size %u, not 0x0F at every size", flags,
                size);
    finding_lower(in->findings, LEVEL_WARNING);
}

static bool find_axis(struct inspection *in, uint32_t tag, struct fvar_axis *axis)
{
    return fvar_find_axis(&inspection_design_space(in)->fvar, tag, axis);
}

/* An empty `expected` asks for no such name. */
static void expect_name(struct inspection *in, unsigned id, const char *expected)
{
    const char *name = inspection_name(in, id);
    if (strcmp(name, expected) == 0 || (!*name && id <= NAME_ID_POSTSCRIPT))
        return;
    if (!*name)
        finding_add(in->findings, "there is no %s, which should be '%s'", name_id_text(id).text,
                    expected);
    else if (!*expected)
        finding_add(in->findings, "%s is '%s', but a linked style has none", name_id_text(id).text,
                    name);
    else
        finding_add(in->findings, "%s is '%s', not '%s'", name_id_text(id).text, name, expected);
    const char *rest = id == NAME_ID_FULL ? name_after(expected, name) : NULL;
    if (rest && strcmp(rest, " Regular") == 0)
        finding_lower(in->findings, LEVEL_WARNING);
}

/* Italic goes to name 2, and so does Bold where no other word is left for the end of name 1. */
static void expect_names(struct inspection *in, struct span family, const char *style)
{
    static const unsigned ids[] = {
        NAME_ID_FAMILY,     NAME_ID_SUBFAMILY,          NAME_ID_FULL,
        NAME_ID_POSTSCRIPT, NAME_ID_TYPOGRAPHIC_FAMILY, NAME_ID_TYPOGRAPHIC_SUBFAMILY};
    bool is_linked = style_named(span_of_string(style)) != STYLE_NONE;
    struct face_name name = {family, span_of_string(style), {.bold_is_a_class = !is_linked}};
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        struct buffer text = {0};
        if (ids[i] < NAME_ID_TYPOGRAPHIC_FAMILY || !is_linked)
            scheme_append(&text, ids[i], name);
        const char *expected = findings_keep(in->findings, &text);
        /* subfamily-name reports one that is none of the four. */
        if (ids[i] != NAME_ID_SUBFAMILY || named_style_of(in)->link != STYLE_NONE)
            expect_name(in, ids[i], expected);
    }
}

/* The axis registry's word for a width, and a space; "" for the normal one and any that it lacks.
 */
static const char *width_word(int32_t position)
{
    static const struct {
        int tenths;
        const char *word;
    } widths[] = {{250, "SuperCondensed "}, {500, "UltraCondensed "}, {625, "ExtraCondensed "},
                  {750, "Condensed "},      {875, "SemiCondensed "},  {1125, "SemiExpanded "},
                  {1250, "Expanded "},      {1500, "ExtraExpanded "}, {2000, "UltraExpanded "}};
    for (size_t i = 0; i < COUNT_OF(widths); i++)
        if (position == widths[i].tenths * FIXED_ONE / 10)
            return widths[i].word;
    return "";
}

/* The defaults of other axes may add words, which only the registry knows. */
static bool has_own_axis(const struct fvar *fvar)
{
    for (size_t i = 0; i < fvar->axis_count; i++)
        if (ascii_is_capital((int)(fvar_axis(fvar, i).tag >> 24)))
            return true;
    return false;
}

/* A variable font is named for its default width and weight, and not its optical size. */
static const char *style_of_default(struct inspection *in)
{
    const struct design_space *space = inspection_design_space(in);
    const struct named_style *named = named_style_of(in);
    struct fvar_axis weight, width;
    if (!find_axis(in, AXIS_WEIGHT, &weight) || !axis_is_sound(space, weight) ||
        (has_own_axis(&space->fvar) &&
         (named->meaning.has_unknown_word || named->meaning.has_variant)))
        return named->text;
    int32_t steps = weight.default_value / (WEIGHT_STEP * FIXED_ONE);
    if (weight.default_value % (WEIGHT_STEP * FIXED_ONE) || steps < 1 ||
        steps > HEAVIEST / WEIGHT_STEP) {
        finding_add(in->findings, "the default weight is %s, which is none of Thin to Black",
                    findings_fixed(in->findings, weight.default_value));
        return "";
    }
    /* A family of one width may have the word in its own name. */
    bool names_width = find_axis(in, AXIS_WIDTH, &width) &&
                       !style_meaning(family_for_style(in, named->text)).width.usual;
    struct buffer style = {0};
    buffer_printf(&style, "%s%s", names_width ? width_word(width.default_value) : "",
                  google_style(steps * WEIGHT_STEP, named->meaning.is_italic).text);
    return findings_keep(in->findings, &style);
}

static void check_names(struct inspection *in)
{
    if (inspection_has_axis(in, AXIS_MORPH))
        return;
    const struct named_style *named = named_style_of(in);
    const char *style = style_of_default(in);
    struct span family = family_for_style(in, style);
    if (!family.size || !*style)
        return;
    if (inspection_design_space(in)->fvar.axis_count || is_google_style(style))
        expect_names(in, family, style);
    else
        finding_add(in->findings, "%s is '%s', and not one of the styles from Thin to Black Italic",
                    name_id_text(named->id).text, style);
}

static void list_style(struct buffer *list, const char *style)
{
    buffer_printf(list, "%s'%s'", list->size ? ", " : "", style);
}

static void report_list(struct inspection *in, const char *what, struct buffer *list)
{
    if (list->size || list->failed)
        finding_add(in->findings, "%s: %s", what, findings_keep(in->findings, list));
}

struct wanted_instances {
    bool slopes[2]; /* upright, and italic */
    int32_t least, most;
};

static bool is_wanted(const struct wanted_instances *wanted, int weight, bool is_italic)
{
    return wanted->slopes[is_italic] && weight * FIXED_ONE >= wanted->least &&
           weight * FIXED_ONE <= wanted->most;
}

static void check_given_instances(struct inspection *in, const struct wanted_instances *wanted,
                                  bool is_there[][2])
{
    const struct design_space *space = inspection_design_space(in);
    struct buffer extra = {0}, misplaced = {0};
    for (size_t i = 0; i < space->count; i++) {
        const char *name = space->instances[i].name;
        bool is_italic = space->instances[i].meaning.is_italic;
        int weight = google_style_weight(name, is_italic);
        int32_t position;
        if (!weight || !is_wanted(wanted, weight, is_italic)) {
            list_style(&extra, name);
            continue;
        }
        is_there[weight / WEIGHT_STEP][is_italic] = true;
        if (instance_position(space, i, AXIS_WEIGHT, &position) && position != weight * FIXED_ONE)
            list_style(&misplaced, name);
    }
    report_list(in, "instances that Google Fonts does not take", &extra);
    report_list(in, "instances that are not at their name's weight", &misplaced);
}

static void check_instances(struct inspection *in)
{
    const struct design_space *space = inspection_design_space(in);
    struct fvar_axis axis;
    if (!space->fvar.axis_count || inspection_has_axis(in, AXIS_MORPH))
        return;
    bool is_italic = is_marked_as_sloped(in) || style_is_sloped(named_style_of(in)->meaning);
    bool has_both = inspection_has_axis(in, AXIS_ITALIC) || inspection_has_axis(in, AXIS_SLANT);
    struct wanted_instances wanted = {{has_both || !is_italic, has_both || is_italic},
                                      WEIGHT_REGULAR * FIXED_ONE,
                                      WEIGHT_REGULAR * FIXED_ONE};
    if (find_axis(in, AXIS_WEIGHT, &axis)) {
        if (!axis_is_sound(space, axis))
            return;
        wanted.least = axis.min;
        wanted.most = axis.max;
    }
    bool is_there[HEAVIEST / WEIGHT_STEP + 1][2] = {0};
    check_given_instances(in, &wanted, is_there);
    struct buffer missing = {0};
    for (int weight = WEIGHT_STEP; weight <= HEAVIEST; weight += WEIGHT_STEP)
        for (int slope = 0; slope < 2; slope++)
            if (is_wanted(&wanted, weight, slope) && !is_there[weight / WEIGHT_STEP][slope])
                list_style(&missing, google_style(weight, slope).text);
    report_list(in, "instances that are missing", &missing);
}

const struct rule google_rules[] = {
    {"google-names", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_NEVER, .check = check_names,
     .summary = "The names follow from the family and one of Google's styles",
     .explanation =
         "A static font is Thin, ExtraLight, Light, Regular, Medium, SemiBold, Bold, "
         "ExtraBold or Black, upright or Italic, and a variable font is named for its "
         "default width and weight. Name IDs 1, 2, 4 and 6 are built from the family and that "
         "style. Only a style outside the four linked ones has name IDs 16 and 17."},
    {"google-instances", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_NEVER, .check = check_instances,
     .summary = "A variable font has an instance at each hundred of its weights, and no other",
     .explanation = "They are named from Thin (100) to Black (900). A font with a slant or italic "
                    "axis has each both upright and Italic."},
    {"gasp", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_WHEN_NAMED, .check = check_gasp,
     .summary = "A TrueType font has a gasp table that smooths every size",
     .explanation =
         "Without gasp, Windows may draw the font without smoothing. Any but one range "
         "up to size 65535, with all four flags (0x0F), is a warning. The remedy adds that "
         "range where there is no table."},
    {0},
};
