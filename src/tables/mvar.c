/* https://learn.microsoft.com/typography/opentype/spec/mvar */
#include "tables/mvar.h"

#include "tables/registry.h"

enum {
    RECORD_SIZE_AT = 6,
    COUNT_AT = 8,
    HEADER_SIZE = 12,
    RECORD_SIZE = 8
};

static const struct {
    char tag[5];
    const struct field *field;
} varied[] = {
    {"hasc", OS2_sTypoAscender},
    {"hdsc", OS2_sTypoDescender},
    {"hlgp", OS2_sTypoLineGap},
    {"hcla", OS2_usWinAscent},
    {"hcld", OS2_usWinDescent},
    {"xhgt", OS2_sxHeight},
    {"cpht", OS2_sCapHeight},
    {"sbxs", OS2_ySubscriptXSize},
    {"sbys", OS2_ySubscriptYSize},
    {"sbxo", OS2_ySubscriptXOffset},
    {"sbyo", OS2_ySubscriptYOffset},
    {"spxs", OS2_ySuperscriptXSize},
    {"spys", OS2_ySuperscriptYSize},
    {"spxo", OS2_ySuperscriptXOffset},
    {"spyo", OS2_ySuperscriptYOffset},
    {"strs", OS2_yStrikeoutSize},
    {"stro", OS2_yStrikeoutPosition},
    {"hcrs", HHEA_caretSlopeRise},
    {"hcrn", HHEA_caretSlopeRun},
    {"hcof", HHEA_caretOffset},
    {"vasc", VHEA_ascent},
    {"vdsc", VHEA_descent},
    {"vlgp", VHEA_lineGap},
    {"vcrs", VHEA_caretSlopeRise},
    {"vcrn", VHEA_caretSlopeRun},
    {"vcof", VHEA_caretOffset},
    {"undo", POST_underlinePosition},
    {"unds", POST_underlineThickness},
};

size_t mvar_count(struct span mvar)
{
    if (mvar.size < HEADER_SIZE)
        return 0;
    size_t size = load_u16(mvar.data + RECORD_SIZE_AT), count = load_u16(mvar.data + COUNT_AT);
    return size >= RECORD_SIZE && span_holds(mvar, HEADER_SIZE, (uint64_t)size * count) ? count : 0;
}

uint32_t mvar_tag(struct span mvar, size_t index)
{
    return load_u32(mvar.data + HEADER_SIZE + index * load_u16(mvar.data + RECORD_SIZE_AT));
}

const struct field *mvar_field(uint32_t tag)
{
    for (size_t i = 0; i < COUNT_OF(varied); i++)
        if (load_u32((const uint8_t *)varied[i].tag) == tag)
            return varied[i].field;
    return NULL;
}
