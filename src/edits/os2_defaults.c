#include "edits/os2_defaults.h"

#include "measure/facts.h"
#include "measure/slope.h"
#include "tables/flags.h"

enum {
    MAC_STYLE_CONDENSED = 1 << 5,
    MAC_STYLE_EXTENDED = 1 << 6,
    PANOSE_LATIN_TEXT = 2,
    PANOSE_SYMBOL = 5,
    PANOSE_MONOSPACED = 9
};

struct default_value {
    const char *field;
    int64_t value;
};

static int64_t percent_of(int64_t em, int64_t percent)
{
    return (em * percent + 50) / 100;
}

static int64_t selection_for(int64_t mac_style)
{
    int64_t bits = (mac_style & MAC_STYLE_BOLD ? SELECTION_BOLD : 0) |
                   (mac_style & MAC_STYLE_ITALIC ? SELECTION_ITALIC : 0);
    return bits ? bits : SELECTION_REGULAR;
}

static int64_t width_for(int64_t mac_style)
{
    if (mac_style & MAC_STYLE_CONDENSED)
        return 3;
    return mac_style & MAC_STYLE_EXTENDED ? 7 : 5;
}

static int64_t nearest_fitting(const struct field *field, int64_t value)
{
    if (value < field_min(field))
        return field_min(field);
    return value > field_max(field) ? field_max(field) : value;
}

int64_t os2_default(struct face *face, const struct field *field)
{
    int64_t em = face_number_or(face, "head.unitsPerEm", 1000);
    int64_t mac_style = face_number_or(face, "head.macStyle", 0);
    int64_t angle = face_number_or(face, "post.italicAngle", 0);
    angle = slope_is_possible(angle) ? angle : 0;
    int64_t underline = face_number_or(face, "post.underlineThickness", 0);
    int64_t ascender = face_number_or(face, "hhea.ascender", percent_of(em, 80));
    int64_t descender = face_number_or(face, "hhea.descender", -percent_of(em, 20));
    bool is_symbol = face_has_cmap_subtable(face, 3, 0);
    bool is_fixed = !is_symbol && face_number_or(face, "post.isFixedPitch", 0);
    int64_t text_type = is_fixed ? PANOSE_LATIN_TEXT : 0;

    /* Every other field is 0. */
    const struct default_value defaults[] = {
        {"xAvgCharWidth", percent_of(em, 50)},
        {"usWeightClass", mac_style & MAC_STYLE_BOLD ? 700 : 400},
        {"usWidthClass", width_for(mac_style)},
        {"ySubscriptXSize", percent_of(em, 65)},
        {"ySubscriptYSize", percent_of(em, 60)},
        {"ySubscriptXOffset", slope_run(angle, -percent_of(em, 14))},
        {"ySubscriptYOffset", percent_of(em, 14)},
        {"ySuperscriptXSize", percent_of(em, 65)},
        {"ySuperscriptYSize", percent_of(em, 60)},
        {"ySuperscriptXOffset", slope_run(angle, percent_of(em, 35))},
        {"ySuperscriptYOffset", percent_of(em, 35)},
        {"yStrikeoutSize", underline > 0 ? underline : percent_of(em, 5)},
        {"yStrikeoutPosition", percent_of(em, 28)},
        {"bFamilyType", is_symbol ? PANOSE_SYMBOL : text_type},
        {"bProportion", is_fixed ? PANOSE_MONOSPACED : 0},
        {"achVendID", TAG(' ', ' ', ' ', ' ')},
        {"fsSelection", selection_for(mac_style)},
        {"usFirstCharIndex", ' '},
        {"usLastCharIndex", 0xFFFF},
        {"sTypoAscender", ascender},
        {"sTypoDescender", descender},
        {"sTypoLineGap", face_number_or(face, "hhea.lineGap", 0)},
        {"usWinAscent", face_number_or(face, "head.yMax", ascender)},
        {"usWinDescent", -face_number_or(face, "head.yMin", descender)},
        {"usBreakChar", ' '},
        {"usUpperOpticalPointSize", 0xFFFF},
    };
    for (size_t i = 0; i < COUNT_OF(defaults); i++)
        if (strcmp(defaults[i].field, field->name) == 0)
            return nearest_fitting(field, defaults[i].value);
    return 0;
}
