/* Rules for OS/2's version, its classifications and its sizes. */
#include "edits/os2/os2.h"
#include "lint/named_style.h"
#include "model/number.h"
#include "tables/classes.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

enum {
    NO_UPPER_SIZE = 0xFFFF
};

static void check_version(struct inspection *in)
{
    if (inspection_number(in, OS2_version, 4) >= 4 || face_font_page(in->face))
        return;
    finding_add(in->findings, "OS/2.version is %s; 4 or later is advised",
                inspection_value(in, OS2_version));
    inspection_raise_os2(in, 4);
}

/* `needed` is the version that defines every bit of the field. */
static void check_later_bits(struct inspection *in, const struct field *field, unsigned needed)
{
    unsigned version = (unsigned)inspection_number(in, OS2_version, needed);
    uint32_t later = (uint32_t)inspection_number(in, field, 0) &
                     field_defined_bits(field, UINT_MAX) & ~field_defined_bits(field, version);
    if (!later)
        return;
    finding_add(in->findings, "%s is %s, with bits that need OS/2 version %u, and this is %u",
                field_text(field).text, inspection_value(in, field), needed, version);
    inspection_raise_os2(in, needed);
}

static void check_ignored_bits(struct inspection *in)
{
    check_later_bits(in, OS2_fsSelection, 4);
    check_later_bits(in, OS2_fsType, 2);
}

static void check_code_page_version(struct inspection *in)
{
    check_later_bits(in, OS2_ulCodePageRange1, 2);
}

/* A class out of range says nothing of the design, so the remedy asks the axis, then the style. */
static void check_class(struct inspection *in, const struct field *field, int64_t usual)
{
    int64_t value = inspection_number(in, field, usual);
    if (value >= field->valid.min && value <= field->valid.max)
        return;
    finding_add(in->findings, "%s is %" PRId64 ", outside %" PRId64 " to %" PRId64,
                field_text(field).text, value, field->valid.min, field->valid.max);
    struct style_meaning meaning = named_style_of(in)->meaning;
    int64_t right = field == OS2_usWeightClass ? meaning.weight.usual : meaning.width.usual;
    inspection_derive(in, field, &value, &right);
    finding_set(in->findings, field, right ? right : usual);
}

static void check_weight(struct inspection *in)
{
    check_class(in, OS2_usWeightClass,
                style_is_bold(inspection_style(in)) ? WEIGHT_BOLD : WEIGHT_REGULAR);
}

static void check_width(struct inspection *in)
{
    check_class(in, OS2_usWidthClass, WIDTH_NORMAL);
}

static void check_family_class(struct inspection *in)
{
    const struct field *field = OS2_sFamilyClass;
    int64_t value = inspection_number(in, field, 0), class_alone = value & 0xFF00;
    if (field_value_name(field, value))
        return;
    finding_add(in->findings, "%s is class %d, subclass %d, which is reserved",
                field_text(field).text, (int)(class_alone >> 8), (int)(value & 0xFF));
    finding_set(in->findings, field, field_value_name(field, class_alone) ? class_alone : 0);
}

static void check_panose(struct inspection *in)
{
    const struct field *digits = OS2_bFamilyType;
    bool is_text = inspection_number(in, OS2_bFamilyType, 0) == PANOSE_LATIN_TEXT;
    for (size_t i = 0; i < (is_text ? PANOSE_DIGITS : 1); i++) {
        int64_t value;
        if (!inspection_field(in, &digits[i], &value) || field_value_name(&digits[i], value))
            continue;
        finding_add(in->findings, "PANOSE's %s is %" PRId64 ", which has no meaning",
                    digits[i].name, value);
        finding_change(in->findings, (struct change){.field = &digits[i]});
    }
}

static void check_symbol_panose(struct inspection *in)
{
    if (inspection_number(in, OS2_bFamilyType, PANOSE_LATIN_SYMBOL) == PANOSE_LATIN_SYMBOL ||
        !face_is_symbol_font(in->face) || face_font_page(in->face))
        return;
    finding_add(in->findings, "the font has a symbol cmap, but PANOSE's bFamilyType is %s, not 5",
                inspection_value(in, OS2_bFamilyType));
    finding_set(in->findings, OS2_bFamilyType, PANOSE_LATIN_SYMBOL);
}

static void check_vendor(struct inspection *in)
{
    uint32_t vendor = (uint32_t)inspection_number(in, OS2_achVendID, 0), legal = 0;
    bool only_padding = true, at_end = true;
    for (unsigned shift = 0; shift < 32; shift += 8) {
        uint32_t byte = vendor >> shift & 0xFF;
        bool is_printable = byte >= ' ' && byte <= '~';
        at_end = at_end && (byte == 0 || byte == ' ');
        only_padding = only_padding && (is_printable || at_end);
        legal |= (is_printable ? byte : ' ') << shift;
    }
    if (vendor == 0 || vendor == legal)
        return;
    finding_add(in->findings, "OS/2.achVendID is '%s', which is not four printable characters",
                inspection_value(in, OS2_achVendID));
    finding_set(in->findings, OS2_achVendID, only_padding ? legal : TAG(' ', ' ', ' ', ' '));
    if (!only_padding)
        finding_needs_choice(in->findings);
}

static void check_positive(struct inspection *in, const struct field *field, int64_t suggestion)
{
    if (inspection_number(in, field, 1) > 0)
        return;
    finding_add(in->findings, "%s is %s, and should be above 0", field_text(field).text,
                inspection_value(in, field));
    finding_set(in->findings, field, suggestion > 0 ? suggestion : 1);
}

static void check_script_sizes(struct inspection *in)
{
    static const struct field *const sizes[] = {OS2_ySubscriptXSize, OS2_ySubscriptYSize,
                                                OS2_ySuperscriptXSize, OS2_ySuperscriptYSize};
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        check_positive(in, sizes[i], os2_default(in->face, sizes[i]));
}

static void check_subscript_offset(struct inspection *in)
{
    int64_t offset = inspection_number(in, OS2_ySubscriptYOffset, 0);
    if (offset >= 0)
        return;
    finding_add(in->findings,
                "OS/2.ySubscriptYOffset is %" PRId64 ", which puts subscripts above the baseline",
                offset);
    finding_set(in->findings, OS2_ySubscriptYOffset, -offset);
}

/* The CFF may have the values that post lacks. It measures to the stroke's centre, not its top. */
static void check_underline(struct inspection *in)
{
    if (inspection_number(in, POST_underlineThickness, 1) > 0 || !face_has_outlines(in->face))
        return;
    const struct copy_value *twin = &in->copy.twin;
    int64_t em = inspection_number(in, HEAD_unitsPerEm, 0);
    bool is_in_cff = copy_read_both(COPY_CFF_UNDERLINE_THICKNESS, in->face, &in->copy) &&
                     twin->number >= FIXED_ONE;
    int64_t thickness = is_in_cff ? twin->number / FIXED_ONE : em / 20, centre = -em / 10;
    check_positive(in, POST_underlineThickness, thickness);
    if (is_in_cff)
        finding_append(in->findings, "; the CFF has %" PRId64, thickness);
    else
        finding_lower(in->findings, LEVEL_NOTE);
    if (is_in_cff && copy_read_both(COPY_CFF_UNDERLINE_POSITION, in->face, &in->copy))
        centre = twin->number / FIXED_ONE;
    if (!inspection_number(in, POST_underlinePosition, 1))
        finding_set(in->findings, POST_underlinePosition, centre + thickness / 2);
}

static void check_strikeout(struct inspection *in)
{
    static const struct field *const field = OS2_yStrikeoutSize;
    int64_t underline = inspection_number(in, POST_underlineThickness, 0);
    int64_t strikeout = inspection_number(in, field, underline);
    if (underline <= 0) {
        check_positive(in, field, os2_default(in->face, field));
    } else if (llabs(strikeout - underline) > 1 || strikeout <= 0) {
        finding_add(in->findings, "%s is %" PRId64 ", but post.underlineThickness is %" PRId64,
                    field_text(field).text, strikeout, underline);
        finding_set(in->findings, field, underline);
    }
}

static void check_letter_height(struct inspection *in, const struct field *field,
                                const char *source)
{
    int64_t stored, top;
    /* The letter may be a picture, or the mere frame of a colour glyph. */
    if (!face_has_outlines(in->face) || face_is_symbol_font(in->face) ||
        face_has_colour_bitmaps(in->face) || face_unmeasurable_table(in->face))
        return;
    /* A top of 0 says that the letter is absent. Serifs and overshoot explain small differences. */
    if (!inspection_derive(in, field, &stored, &top) || top <= 0 ||
        llabs(stored - top) <= inspection_number(in, HEAD_unitsPerEm, 0) / 20 ||
        !check_derived(in, field, source))
        return;
    /* Browsers measure the letter themselves where the field is 0. */
    bool is_far_off = 3 * stored > 5 * top || 5 * stored < 3 * top;
    if (!stored || !is_far_off)
        finding_lower(in->findings, LEVEL_NOTE);
}

static void check_letter_heights(struct inspection *in)
{
    check_letter_height(in, OS2_sxHeight, "the top of x is at");
    check_letter_height(in, OS2_sCapHeight, "the top of H is at");
}

static void check_max_context(struct inspection *in)
{
    int64_t stored, longest;
    if (inspection_derive(in, OS2_usMaxContext, &stored, &longest) && stored < longest)
        check_derived(in, OS2_usMaxContext, "the longest context of a lookup is");
}

static void report_optical_sizes(struct inspection *in, const char *why)
{
    finding_add(in->findings, "the optical sizes are %s to %s twentieths of a point, %s",
                inspection_value(in, OS2_usLowerOpticalPointSize),
                inspection_value(in, OS2_usUpperOpticalPointSize), why);
    finding_set(in->findings, OS2_usLowerOpticalPointSize, 0);
    finding_set(in->findings, OS2_usUpperOpticalPointSize, NO_UPPER_SIZE);
}

static void check_optical_sizes(struct inspection *in)
{
    int64_t upper = inspection_number(in, OS2_usUpperOpticalPointSize, NO_UPPER_SIZE);
    if (inspection_number(in, OS2_usLowerOpticalPointSize, 0) >= upper || upper < 2)
        report_optical_sizes(in, "which is no range");
}

static void check_optical_sizes_beside_stat(struct inspection *in)
{
    int64_t upper;
    if (inspection_has_table(in, "STAT") &&
        inspection_field(in, OS2_usUpperOpticalPointSize, &upper) &&
        (upper != NO_UPPER_SIZE || inspection_number(in, OS2_usLowerOpticalPointSize, 0)))
        report_optical_sizes(in, "but STAT supersedes them");
}

const struct rule os2_rules[] = {
    {"os2-version",
     {LEVEL_NOTE, LEVEL_OFF, LEVEL_NOTE},
     FIX_NEVER,
     .check = check_version,
     .summary = "OS/2 has version 4 or later",
     .explanation = "Earlier versions lack USE_TYPO_METRICS, WWS and OBLIQUE. Raising the version "
                    "fills in the new fields from the font, and says what it filled in. A legacy "
                    "font that names a font page needs version 0, and is left out."},
    {"bits-ignored", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_ignored_bits,
     .summary = "fsSelection and fsType use only the bits of their version",
     .explanation = "Bits 7 to 9 of fsSelection need version 4, and bits 8 and 9 of fsType version "
                    "2. Before that, some readers obey them and others do not. Raise the version "
                    "to make them count, or clear them."},
    {"code-page-version", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check = check_code_page_version,
     .summary = "The Vietnamese code page is claimed only from version 2",
     .explanation = "Version 1 of OS/2 reserves bit 8 of ulCodePageRange1."},
    {"weight-class", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_weight,
     .fields = FIELDS(OS2_usWeightClass), .summary = "usWeightClass is 1 to 1000",
     .explanation = "Regular is 400 and bold 700. Applications pick a face by this number."},
    {"width-class", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_width,
     .summary = "usWidthClass is 1 to 9",
     .explanation = "1 is ultra-condensed, 5 normal and 9 ultra-expanded."},
    {"ibm-class", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_family_class,
     .summary = "sFamilyClass is a class that IBM defines",
     .explanation = "`otmeta fields sFamilyClass` lists them. 0 leaves the design unclassified."},
    {"panose-digit", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_panose,
     .summary = "PANOSE's digits are in range",
     .explanation = "The family type is checked, and the other nine digits where it is Latin text. "
                    "0 means any."},
    {"panose-symbol",
     {LEVEL_WARNING, LEVEL_NOTE, LEVEL_WARNING},
     FIX_NEVER,
     .check = check_symbol_panose,
     .fields = FIELDS(OS2_bFamilyType),
     .summary = "A symbol font has PANOSE's family type 5",
     .explanation = "Windows knows a symbol font by its (3,0) cmap and this digit. The other nine "
                    "digits change their meaning with it, so look at them too."},
    {"vendor-id", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_ALWAYS, .check = check_vendor,
     .summary = "achVendID is four printable characters, or blank",
     .explanation = "A short id is padded with spaces, not NULs; `fix` mends only that. A blank id "
                    "is four spaces or four zeros."},
    {"script-size", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check = check_script_sizes,
     .summary = "Subscript and superscript sizes are above 0",
     .explanation = "An application that makes its own subscripts scales the letters to them."},
    {"subscript-offset", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER, .check = check_subscript_offset,
     .summary = "Subscripts are lowered",
     .explanation = "ySubscriptYOffset counts downwards, so a negative one raises them."},
    {"underline-size", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_underline,
     .fields = FIELDS(POST_underlineThickness), .summary = "The underline has a thickness",
     .explanation = "With 0, an application draws a hairline, or makes up its own. It is a warning "
                    "where the CFF has the values that were lost, and the command takes those."},
    {"strikeout-size", IN_EVERY_PROFILE(LEVEL_OFF), FIX_NEVER, .check = check_strikeout,
     .summary = "The strikeout is as thick as the underline",
     .explanation = "yStrikeoutSize should be above 0, and match post.underlineThickness."},
    {"letter-height", IN_EVERY_PROFILE(LEVEL_WARNING), FIX_NEVER, .check = check_letter_heights,
     .is_slow = true, .fields = FIELDS(OS2_sxHeight, OS2_sCapHeight),
     .summary = "sxHeight and sCapHeight are near the tops of x and H",
     .explanation = "Browsers match fallback fonts and measure `ex` and `cap` by them. A "
                    "difference of up to 5% of the em is not reported. It is a warning where one "
                    "is more than two thirds above the other."},
    {"max-context", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_ALWAYS, .check = check_max_context,
     .summary = "usMaxContext covers the longest lookup",
     .explanation = "It tells a layout engine how many glyphs around a line break to shape again. "
                    "One that is too high does no harm, and is not reported."},
    {"optical-sizes", IN_EVERY_PROFILE(LEVEL_ERROR), FIX_NEVER, .check = check_optical_sizes,
     .summary = "The optical sizes form a range",
     .explanation = "The lower is below the upper, which is at least 2. A font that is not made "
                    "for particular sizes has 0 and 65535."},
    {"optical-sizes-stat", IN_EVERY_PROFILE(LEVEL_NOTE), FIX_NEVER,
     .check = check_optical_sizes_beside_stat,
     .summary = "A font with STAT leaves its optical sizes to it",
     .explanation = "STAT's opsz axis has taken the place of the two fields of OS/2 version 5."},
    {0},
};
