#include "edits/os2/os2.h"

#include "measure/facts.h"
#include "measure/slope.h"
#include "names/styles.h"
#include "tables/classes.h"
#include "tables/flags.h"

enum {
    PANOSE_MONOSPACED = 9
};

struct default_value {
    const struct field *field;
    int64_t value;
};

static int64_t percent_of(int64_t em, int64_t percent)
{
    return (em * percent + 50) / 100;
}

static int64_t width_for(int64_t mac_style)
{
    if (mac_style & MAC_STYLE_CONDENSED)
        return 3;
    return mac_style & MAC_STYLE_EXTENDED ? 7 : WIDTH_NORMAL;
}

static int64_t nearest_fitting(const struct field *field, int64_t value)
{
    if (value < field_min(field))
        return field_min(field);
    return value > field_max(field) ? field_max(field) : value;
}

int64_t os2_default(struct face *face, const struct field *field)
{
    int64_t em = face_number_or(face, HEAD_unitsPerEm, 1000);
    int64_t mac_style = face_number_or(face, HEAD_macStyle, 0);
    int64_t angle = face_number_or(face, POST_italicAngle, 0);
    angle = slope_is_possible(angle) ? angle : 0;
    int64_t underline = face_number_or(face, POST_underlineThickness, 0);
    int64_t ascender = face_number_or(face, HHEA_ascender, percent_of(em, 80));
    int64_t descender = face_number_or(face, HHEA_descender, -percent_of(em, 20));
    bool is_symbol = face_has_cmap_subtable(face, 3, 0);
    bool is_fixed = !is_symbol && face_number_or(face, POST_isFixedPitch, 0);
    int64_t text_type = is_fixed ? PANOSE_LATIN_TEXT : 0;

    /* Every other field is 0. */
    const struct default_value defaults[] = {
        {OS2_xAvgCharWidth, percent_of(em, 50)},
        {OS2_usWeightClass, mac_style & MAC_STYLE_BOLD ? WEIGHT_BOLD : WEIGHT_REGULAR},
        {OS2_usWidthClass, width_for(mac_style)},
        {OS2_ySubscriptXSize, percent_of(em, 65)},
        {OS2_ySubscriptYSize, percent_of(em, 60)},
        {OS2_ySubscriptXOffset, slope_run(angle, -percent_of(em, 14))},
        {OS2_ySubscriptYOffset, percent_of(em, 14)},
        {OS2_ySuperscriptXSize, percent_of(em, 65)},
        {OS2_ySuperscriptYSize, percent_of(em, 60)},
        {OS2_ySuperscriptXOffset, slope_run(angle, percent_of(em, 35))},
        {OS2_ySuperscriptYOffset, percent_of(em, 35)},
        {OS2_yStrikeoutSize, underline > 0 ? underline : percent_of(em, 5)},
        {OS2_yStrikeoutPosition, percent_of(em, 28)},
        {OS2_bFamilyType, is_symbol ? PANOSE_LATIN_SYMBOL : text_type},
        {OS2_bProportion, is_fixed ? PANOSE_MONOSPACED : 0},
        {OS2_achVendID, TAG(' ', ' ', ' ', ' ')},
        {OS2_fsSelection, style_bits(style_of_mac_style(mac_style)).selection},
        {OS2_usFirstCharIndex, ' '},
        {OS2_usLastCharIndex, 0xFFFF},
        {OS2_sTypoAscender, ascender},
        {OS2_sTypoDescender, descender},
        {OS2_sTypoLineGap, face_number_or(face, HHEA_lineGap, 0)},
        {OS2_usWinAscent, face_number_or(face, HEAD_yMax, ascender)},
        {OS2_usWinDescent, -face_number_or(face, HEAD_yMin, descender)},
        {OS2_usBreakChar, ' '},
        {OS2_usUpperOpticalPointSize, 0xFFFF},
    };
    for (size_t i = 0; i < COUNT_OF(defaults); i++)
        if (defaults[i].field == field)
            return nearest_fitting(field, defaults[i].value);
    return 0;
}
