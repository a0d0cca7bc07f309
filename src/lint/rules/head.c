/* Rules for head and bhed. */
#include "lint/inspection.h"
#include "measure/vertical.h"

#include <inttypes.h>

enum {
    FLAG_INTEGER_PPEM = 1 << 3,
    FLAG_CLEARTYPE = 1 << 13,
    FLAGS_RESERVED = 1 << 6 | 1 << 15,
    FLAGS_APPLE = 1 << 5 | 1 << 7 | 1 << 8 | 1 << 9 | 1 << 10,
    MAX_UNITS_PER_EM = 16384
};

static void check_reserved(struct inspection *in)
{
    check_bits_clear(in, HEAD_flags, FLAGS_RESERVED, "which the specification reserves");
    check_reserved_bits(in, HEAD_macStyle);
}

static void check_apple_flags(struct inspection *in)
{
    /* In a font that is made for AAT they mean what they say. */
    if (!inspection_has_table(in, "morx") && !inspection_has_table(in, "mort"))
        check_bits_clear(in, HEAD_flags, FLAGS_APPLE, "which only Apple defines");
}

static void check_hinted_flag(struct inspection *in)
{
    if (!face_is_hinted(in->face) ||
        inspection_number(in, HEAD_flags, FLAG_INTEGER_PPEM) & FLAG_INTEGER_PPEM)
        return;
    finding_add(in->findings, "the font is hinted, but head.flags is %s, with bit 3 clear",
                inspection_value(in, HEAD_flags));
    finding_set_bits(in->findings, HEAD_flags, FLAG_INTEGER_PPEM, FLAG_INTEGER_PPEM);
}

static void check_cleartype_flag(struct inspection *in)
{
    if (inspection_has_table(in, "EBDT"))
        check_bits_clear(in, HEAD_flags, FLAG_CLEARTYPE, "though the font has EBDT bitmaps");
}

static int64_t min_units_per_em(const struct inspection *in)
{
    return in->profile == PROFILE_APPLE ? 64 : 16;
}

static void check_units_per_em(struct inspection *in)
{
    int most = in->profile == PROFILE_GOOGLE_FONTS ? 4000 : MAX_UNITS_PER_EM;
    int64_t units = inspection_number(in, HEAD_unitsPerEm, most);
    if (units < min_units_per_em(in) || units > most) {
        finding_add(in->findings, "head.unitsPerEm is %" PRId64 ", outside %" PRId64 " to %d",
                    units, min_units_per_em(in), most);
        cite_browsers(in, GROUND_FIELD, TAG_HEAD, HEAD_unitsPerEm);
    }
}

static void check_usual_em(struct inspection *in)
{
    int64_t units = inspection_number(in, HEAD_unitsPerEm, 0);
    if (face_has_outlines(in->face) && (units & (units - 1)) && units != 1000 && units != 2000)
        finding_add(in->findings,
                    "head.unitsPerEm is %" PRId64 ", not a power of two, 1000 or 2000", units);
}

/* Android pads a line to yMax and yMin, so its fonts keep those of the first Roboto on purpose. */
static bool has_android_height(struct inspection *in)
{
    int64_t em = inspection_number(in, HEAD_unitsPerEm, 0);
    return inspection_number(in, HEAD_yMax, 0) == rescale(2163, 2048, em) &&
           inspection_number(in, HEAD_yMin, 0) == rescale(-555, 2048, em);
}

static void check_box(struct inspection *in)
{
    static const char source[] = "the glyphs reach";
    bool judges_height = !has_android_height(in);
    check_extent(in, HEAD_xMin, LOWER_BOUND, source);
    if (judges_height)
        check_extent(in, HEAD_yMin, LOWER_BOUND, source);
    check_extent(in, HEAD_xMax, UPPER_BOUND, source);
    if (judges_height)
        check_extent(in, HEAD_yMax, UPPER_BOUND, source);
}

static void check_direction_hint(struct inspection *in)
{
    int64_t hint = inspection_number(in, HEAD_fontDirectionHint, 2);
    if (hint == 2)
        return;
    finding_add(in->findings, "head.fontDirectionHint is %" PRId64 ", not 2", hint);
    finding_set(in->findings, HEAD_fontDirectionHint, 2);
}

const struct rule head_rules[] = {
    {"head-reserved", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_reserved,
     .summary = "The reserved bits of head are clear",
     .explanation = "Bits 6 and 15 of flags, and bits 7 to 15 of macStyle, have no meaning and "
                    "must be 0."},
    {"apple-flags",
     {LEVEL_NOTE, LEVEL_OFF, LEVEL_NOTE},
     FIX_ALWAYS,
     .check = check_apple_flags,
     .summary = "Apple's bits of head.flags are clear",
     .explanation = "Bits 5 and 7 to 10 describe vertical and AAT layout to Apple's systems. "
                    "OpenType asks that they be clear. A font with AAT layout is left out."},
    {"hinted-flag", IN_GOOGLE_FONTS(LEVEL_ERROR), FIX_ALWAYS, .check = check_hinted_flag,
     .summary = "A hinted font asks for whole pixel sizes",
     .explanation = "Bit 3 of head.flags rounds the size to whole pixels per em, which TrueType "
                    "instructions count on."},
    {"cleartype-flag", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_ALWAYS, .check = check_cleartype_flag,
     .summary = "A font with bitmaps is not marked as tuned for ClearType",
     .explanation = "Bit 13 of head.flags should be clear in a font that relies on its EBDT "
                    "bitmaps."},
    {"units-per-em", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_units_per_em,
     .fields = FIELDS(HEAD_unitsPerEm), .summary = "unitsPerEm is in range",
     .explanation = "It must be 16 to 16384; Apple wants at least 64, and Google Fonts at most "
                    "4000. Every outline and metric is "
                    "measured in it, so scale the font in a font editor."},
    {"units-per-em-unusual",
     {LEVEL_NOTE, LEVEL_NOTE, LEVEL_WARNING},
     FIX_NEVER,
     .check = check_usual_em,
     .summary = "unitsPerEm is a usual number",
     .explanation = "A power of two is advised for TrueType outlines, and 1000 and 2000 are as "
                    "well tried. Other values are legal."},
    {"bounding-box", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_box,
     .fields = FIELDS(HEAD_xMin, HEAD_yMin, HEAD_xMax, HEAD_yMax),
     .summary = "head's box is that of the glyphs",
     .explanation = "xMin, yMin, xMax and yMax bound the glyphs that have contours; in a variable "
                    "font, at the default instance. One unit of rounding is allowed. "
                    "A larger box is a note. It is right where there are bitmaps or colour glyphs "
                    "too, and in a "
                    "variable font `fix` leaves it. The height that Android's fonts keep on "
                    "purpose, 2163 and -555 in an em of 2048, is accepted."},
    {"direction-hint", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_ALWAYS, .check = check_direction_hint,
     .summary = "fontDirectionHint is 2",
     .explanation = "The field is deprecated, and the specification asks for this one value."},
    {0},
};
