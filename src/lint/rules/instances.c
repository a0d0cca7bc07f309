/* Rules for a variable font's named instances. */
#include "base/text.h"
#include "family/effects.h"
#include "lint/named_style.h"
#include "model/number.h"
#include "names/scheme.h"

/* Documents know an instance by its name, so it is the font's own names that give way. */
static void offer_typographic_names(struct inspection *in, const struct named_instance *instance)
{
    const struct named_style *named = named_style_of(in);
    const char *family = inspection_name(in, NAME_ID_FAMILY);
    if (named->id != NAME_ID_SUBFAMILY || style_is_bold(named->link) || !*family ||
        !instance->meaning.has_known_word ||
        style_is_sloped(instance->meaning) != is_marked_as_sloped(in) ||
        instance->meaning.weight.usual == WEIGHT_BOLD)
        return;
    /* Name 1 states another weight, so it is no family's name. */
    if (!inspection_has_name(in, NAME_ID_TYPOGRAPHIC_FAMILY) &&
        style_meaning(family_for_style(in, instance->name)).weight.usual)
        return;
    if (!inspection_has_name(in, NAME_ID_TYPOGRAPHIC_FAMILY))
        finding_set_name(in->findings, name_pattern_of_id(NAME_ID_TYPOGRAPHIC_FAMILY),
                         family_for_style(in, instance->name));
    finding_set_name(in->findings, name_pattern_of_id(NAME_ID_TYPOGRAPHIC_SUBFAMILY),
                     span_of_string(instance->name));
}

static bool report_other_name(struct inspection *in, unsigned instance_id, unsigned font_id)
{
    const char *instance = inspection_name(in, instance_id), *font = inspection_name(in, font_id);
    if (!*instance || !*font || strcmp(instance, font) == 0)
        return false;
    finding_add(in->findings, "the default instance is called '%s' (name ID %u), but %s is '%s'",
                instance, instance_id, name_id_text(font_id).text, font);
    return true;
}

static void check_default_instance(struct inspection *in)
{
    const struct design_space *space = inspection_design_space(in);
    size_t index = default_instance(space);
    if (index == space->count)
        return;
    struct fvar_instance instance = fvar_instance(&space->fvar, index);
    if (report_other_name(in, instance.subfamily_name_id, named_style_of(in)->id))
        offer_typographic_names(in, &space->instances[index]);
    if (instance.postscript_name_id && instance.postscript_name_id != NO_NAME_ID)
        report_other_name(in, instance.postscript_name_id, NAME_ID_POSTSCRIPT);
}

/* A family that is all condensed has its Regular wherever its axis allows. */
static void check_position(struct inspection *in, size_t index, uint32_t tag, int32_t usual)
{
    const struct design_space *space = inspection_design_space(in);
    struct fvar_axis axis;
    int32_t position, wanted = usual * FIXED_ONE;
    if (!instance_position(space, index, tag, &position) || position == wanted ||
        !fvar_find_axis(&space->fvar, tag, &axis) || !axis_is_sound(space, axis))
        return;
    finding_add(in->findings, "the instance '%s' is at %s %s, not %d", space->instances[index].name,
                tag_text(tag).text, findings_fixed(in->findings, position), (int)usual);
    if (tag != AXIS_WEIGHT && (wanted < axis.min || wanted > axis.max))
        inspection_excuse(in, LEVEL_NOTE);
}

static void check_within_axes(struct inspection *in, size_t index)
{
    const struct design_space *space = inspection_design_space(in);
    for (size_t i = 0; i < space->fvar.axis_count; i++) {
        struct fvar_axis axis = fvar_axis(&space->fvar, i);
        int32_t position = fvar_coordinate(&space->fvar, index, i);
        if (position >= axis.min && position <= axis.max)
            continue;
        finding_add(in->findings, "the instance '%s' is at %s %s, but the axis runs from %s to %s",
                    space->instances[index].name, tag_text(axis.tag).text,
                    findings_fixed(in->findings, position), findings_fixed(in->findings, axis.min),
                    findings_fixed(in->findings, axis.max));
        return;
    }
}

static void check_positions(struct inspection *in)
{
    const struct design_space *space = inspection_design_space(in);
    for (size_t i = 0; i < space->count; i++) {
        check_within_axes(in, i);
        enum style style = style_named(span_of_string(space->instances[i].name));
        if (style != STYLE_NONE)
            check_position(in, i, AXIS_WEIGHT, style_is_bold(style) ? WEIGHT_BOLD : WEIGHT_REGULAR);
        if (style != STYLE_REGULAR)
            continue;
        check_position(in, i, AXIS_WIDTH, 100);
        check_position(in, i, AXIS_SLANT, 0);
        check_position(in, i, AXIS_ITALIC, 0);
    }
}

static bool share_position(const struct fvar *fvar, size_t a, size_t b)
{
    for (size_t axis = 0; axis < fvar->axis_count; axis++)
        if (fvar_coordinate(fvar, a, axis) != fvar_coordinate(fvar, b, axis))
            return false;
    return true;
}

static bool report_twins(struct inspection *in, size_t a, size_t b)
{
    const struct design_space *space = inspection_design_space(in);
    const char *first = space->instances[a].name, *second = space->instances[b].name;
    bool share_name = *first && strcmp(first, second) == 0;
    bool share_place = share_position(&space->fvar, a, b);
    if (share_name)
        finding_add(in->findings, "instance %zu and instance %zu are both called '%s'", a, b,
                    first);
    else if (share_place)
        finding_add(in->findings, "the instances '%s' and '%s' have one position", first, second);
    else
        return false;
    if (!share_name)
        finding_lower(in->findings, LEVEL_WARNING);
    return true;
}

static void report_shared_name(const struct collision *collision, void *context)
{
    struct inspection *in = context;
    const struct shown_instance *first = collision->instances[0], *second = collision->instances[1];
    if (!collision->is_postscript_name || (first && strcmp(first->style, second->style) == 0))
        return;
    if (first)
        finding_add(in->findings, "the instances '%s' and '%s' have one PostScript name",
                    first->style, second->style);
    else
        finding_add(in->findings, "the font and its instance '%s' have one PostScript name",
                    second->style);
    finding_append(in->findings, ", '%.*s'", QUOTED(collision->family));
    finding_lower(in->findings, LEVEL_WARNING);
}

/* These are the names in effect, whether the font gives them or systems build them. */
static void check_shared_names(struct inspection *in)
{
    struct roster roster = {.parts = PART_NAMES};
    if (roster_add_face(&roster, in->face, NULL, ROSTER_HEADERS, &in->scratch)) {
        const struct member *member = roster.members;
        in->findings->failed |= !visit_collisions(&member, 1, report_shared_name, in);
    }
    roster_free(&roster);
}

static void check_postscript_names(struct inspection *in)
{
    const struct design_space *space = inspection_design_space(in);
    for (size_t i = 0; i < space->count; i++) {
        unsigned id = fvar_instance(&space->fvar, i).postscript_name_id;
        /* postscript-name judges name ID 6. */
        if (id < FIRST_OWN_NAME_ID || id == NO_NAME_ID)
            continue;
        struct span name = span_of_string(inspection_name(in, id));
        if (!name.size || postscript_name_is_legal(name, LONGEST_INSTANCE_NAME))
            continue;
        finding_add(in->findings, "the instance '%s' has the illegal PostScript name '%.*s' (%s)",
                    space->instances[i].name, QUOTED(name), name_id_text(id).text);
    }
}

static void check_duplicates(struct inspection *in)
{
    for (size_t later = 1; later < inspection_design_space(in)->count; later++) {
        size_t earlier = 0;
        while (earlier < later && !report_twins(in, earlier, later))
            earlier++;
    }
    if (inspection_design_space(in)->count)
        check_shared_names(in);
}

const struct rule instance_rules[] = {
    {"default-instance-name", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER,
     .check = check_default_instance, .tables = TABLES(TAG_NAME, TAG_FVAR),
     .summary = "The default instance has the font's own names",
     .explanation = "Its name is the Typographic Subfamily (name ID 17), or else the Subfamily "
                    "(name ID 2), and its PostScript name is name ID 6. Otherwise one design is "
                    "listed under two names. The command offered never renames an instance."},
    {"instance-position", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER, .check = check_positions,
     .tables = TABLES(TAG_NAME, TAG_FVAR), .summary = "Regular is at weight 400, and Bold at 700",
     .explanation = "Style sheets and the Bold button ask for those positions, and not for the "
                    "names. Regular also has width 100, and neither slant nor italic. No instance "
                    "lies beyond an axis's ends."},
    {"instance-duplicate", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER,
     .check = check_duplicates, .tables = TABLES(TAG_NAME, TAG_FVAR),
     .summary = "No two instances have one name, PostScript name or position",
     .explanation = "A menu shows one of the two, or a document gets the other when it is opened "
                    "again. The first 1024 instances are compared."},
    {"instance-postscript-name", ERROR_IN_GOOGLE_FONTS(LEVEL_WARNING), FIX_NEVER,
     .check = check_postscript_names, .tables = TABLES(TAG_NAME, TAG_FVAR),
     .summary = "The PostScript names of instances are legal",
     .explanation =
         "They hold printable ASCII, without space or any of `[](){}<>/%`, or a PDF file "
         "cannot name the instance. `otmeta set instance.N.postscript=auto` builds one."},
    {0},
};
