/* Rules for variable fonts, and for the names that fvar and STAT use. */
#include "base/text.h"
#include "lint/inspection.h"
#include "model/name_uses.h"
#include "model/number.h"
#include "tables/fvar.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    FLAG_BEARING_AT_ORIGIN = 1 << 1,
    FLAG_VERTICAL = 1 << 5
};

static struct fvar read_fvar(struct inspection *in)
{
    struct span bytes;
    struct fvar fvar = {0};
    if (inspection_table(in, "fvar", &bytes))
        fvar_parse(bytes, &fvar);
    return fvar;
}

static bool axis_default(struct inspection *in, const char *tag, int64_t *value)
{
    struct fvar fvar = read_fvar(in);
    struct fvar_axis axis;
    if (!fvar_find_axis(&fvar, load_u32((const uint8_t *)tag), &axis))
        return false;
    *value = axis.default_value;
    return true;
}

static void report_axis(struct inspection *in, const struct field *field, const char *tag,
                        int64_t position)
{
    struct buffer text = {0};
    number_format_scaled(position, FIXED_ONE, 0, &text);
    finding_add(in->findings, "%s is %s, but the default of the %s axis is %s",
                field_text(field).text, inspection_value(in, field), tag,
                findings_keep(in->findings, &text));
}

static void check_class(struct inspection *in, const struct field *field, const char *tag)
{
    int64_t position, stored, derived;
    if (!axis_default(in, tag, &position) || !inspection_derive(in, field, &stored, &derived) ||
        stored == derived)
        return;
    report_axis(in, field, tag, position);
    finding_set(in->findings, field, derived);
}

static void check_weight(struct inspection *in)
{
    check_class(in, OS2_usWeightClass, "wght");
}

static void check_width(struct inspection *in)
{
    check_class(in, OS2_usWidthClass, "wdth");
}

static void check_slant(struct inspection *in)
{
    int64_t position;
    if (!axis_default(in, "slnt", &position) ||
        llabs(inspection_number(in, POST_italicAngle, position) - position) <= FIXED_ONE / 10)
        return;
    report_axis(in, POST_italicAngle, "slnt", position);
    finding_set(in->findings, POST_italicAngle, position);
}

static void check_flags(struct inspection *in)
{
    if (!face_has_table(in->face, TAG_FVAR))
        return;
    check_bits_clear(in, HEAD_flags, FLAG_VERTICAL, "which a variable font may not have");
    if (!face_has_table(in->face, TAG_GLYF) ||
        inspection_number(in, HEAD_flags, FLAG_BEARING_AT_ORIGIN) & FLAG_BEARING_AT_ORIGIN)
        return;
    finding_add(in->findings,
                "head.flags is %s, with bit 1 clear, which a variable TrueType font must set",
                inspection_value(in, HEAD_flags));
    finding_set_bits(in->findings, HEAD_flags, FLAG_BEARING_AT_ORIGIN, FLAG_BEARING_AT_ORIGIN);
}

static void check_references(struct inspection *in)
{
    uint8_t known[0x10000 / 8] = {0}; /* ids that have a record, or have been reported */
    struct name_uses uses;
    for (size_t i = 0; i < in->names.count; i++)
        known[in->names.records[i].key.id / 8] |= (uint8_t)(1 << in->names.records[i].key.id % 8);
    face_name_uses(in->face, &in->arena, &uses, &in->scratch);
    for (size_t i = 0; i < uses.count; i++) {
        const struct name_use *use = &uses.items[i];
        if ((use->table != TAG_FVAR && use->table != TAG_STAT) ||
            known[use->id / 8] >> use->id % 8 & 1)
            continue;
        known[use->id / 8] |= (uint8_t)(1 << use->id % 8);
        finding_add(in->findings, "%s refers to name %u, which does not exist",
                    tag_text(use->table).text, use->id);
    }
}

static void check_same_name(struct inspection *in, unsigned instance_id, unsigned font_id)
{
    const char *instance = inspection_name(in, instance_id), *font = inspection_name(in, font_id);
    if (!*instance || !*font || strcmp(instance, font) == 0)
        return;
    finding_add(in->findings, "the default instance is called '%s' (name %u), but name %u is '%s'",
                instance, instance_id, font_id, font);
    /* A lower id has a meaning of its own, which new text would change. */
    if (instance_id >= 256)
        finding_set_name(in->findings, name_pattern_of_id(instance_id), span_of_string(font));
}

static void check_default_instance(struct inspection *in)
{
    struct fvar fvar = read_fvar(in);
    for (size_t i = 0; i < fvar.instance_count; i++) {
        struct fvar_instance instance = fvar_instance(&fvar, i);
        if (!instance.is_default)
            continue;
        check_same_name(in, instance.subfamily_name_id,
                        inspection_has_name(in, NAME_ID_TYPOGRAPHIC_SUBFAMILY)
                            ? NAME_ID_TYPOGRAPHIC_SUBFAMILY
                            : NAME_ID_SUBFAMILY);
        if (instance.postscript_name_id && instance.postscript_name_id != NO_NAME_ID)
            check_same_name(in, instance.postscript_name_id, NAME_ID_POSTSCRIPT);
        return;
    }
}

const struct rule variable_rules[] = {
    {"variable-weight", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_ALWAYS, .check = check_weight,
     .fields = FIELDS(OS2_usWeightClass), .tables = TABLES(TAG_FVAR),
     .summary = "usWeightClass is the default of the wght axis",
     .explanation = "OS/2 describes the default instance, which is all that an application without "
                    "variations shows."},
    {"variable-width", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_width,
     .fields = FIELDS(OS2_usWidthClass), .tables = TABLES(TAG_FVAR),
     .summary = "usWidthClass fits the default of the wdth axis",
     .explanation = "Classes 1 to 9 stand for 50, 62.5, 75, 87.5, 100, 112.5, 125, 150 and 200 "
                    "percent. The nearest counts."},
    {"variable-slant", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_slant,
     .fields = FIELDS(POST_italicAngle), .tables = TABLES(TAG_FVAR),
     .summary = "italicAngle is the default of the slnt axis",
     .explanation = "Both are degrees, negative for a lean to the right. Either may be the one "
                    "that is wrong."},
    {"variable-flags", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_flags,
     .summary = "head.flags suits a variable font",
     .explanation = "Bit 5 must be clear and, with TrueType outlines, bit 1 must be set."},
    {"name-reference", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_references,
     .tables = TABLES(TAG_NAME, TAG_FVAR, TAG_STAT),
     .summary = "The names that fvar and STAT use exist",
     .explanation = "An axis or instance without its name cannot be shown in a menu. Add it with "
                    "`otmeta set name.ID=TEXT`."},
    {"default-instance-name", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER,
     .check = check_default_instance, .tables = TABLES(TAG_NAME, TAG_FVAR),
     .summary = "The default instance has the font's own names",
     .explanation = "Its subfamily is name 17, or else name 2, and its PostScript name is name 6. "
                    "Otherwise one design is listed under two names."},
    {0},
};
