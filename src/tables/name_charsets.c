/* The sets read as in fontTools, so that TTX files pass both ways. */
#include "tables/name_charsets.h"

static const uint_least16_t roman_half[] = u"ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü"
                                           u"†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø"
                                           u"¿¡¬√ƒ≈∆«»…\u00A0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ"
                                           u"‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uF8FFÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";
static const uint_least16_t greek_half[] = u"Ä¹²É³ÖÜ΅àâä΄¨çéèêë£™îï•½‰ôö¦€ùûü"
                                           u"†ΓΔΘΛΞΠß®©ΣΪ§≠°·Α±≤≥¥ΒΕΖΗΙΚΜΦΫΨΩ"
                                           u"άΝ¬ΟΡ≈Τ«»…\u00A0ΥΧΆΈœ–―“”‘’÷ΉΊΌΎέήίόΏ"
                                           u"ύαβψδεφγηιξκλμνοπώρστθωςχυζϊϋΐΰ\u00AD";
static const uint_least16_t central_european_half[] = u"ÄĀāÉĄÖÜáąČäčĆćéŹźĎíďĒēĖóėôöõúĚěü"
                                                      u"†°Ę£§•¶ß®©™ę¨≠ģĮįĪ≤≥īĶ∂∑łĻļĽľĹĺŅ"
                                                      u"ņŃ¬√ńŇ∆«»…\u00A0ňŐÕőŌ–—“”‘’÷◊ōŔŕŘ‹›řŖ"
                                                      u"ŗŠ‚„šŚśÁŤťÍŽžŪÓÔūŮÚůŰűŲųÝýķŻŁżĢˇ";
static const uint_least16_t cyrillic_half[] = u"АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"
                                              u"†°Ґ£§•¶І®©™Ђђ≠Ѓѓ∞±≤≥іµґЈЄєЇїЉљЊњ"
                                              u"јЅ¬√ƒ≈∆«»…\u00A0ЋћЌќѕ–—“”‘’÷„ЎўЏџ№Ёёя"
                                              u"абвгдежзийклмнопрстуфхцчшщъыьэю€";

static const struct code_mapping icelandic_codes[] = {{0xA0, 0x00DD},
                                                      {0xDC, 0x00D0},
                                                      {0xDD, 0x00F0},
                                                      {0xDE, 0x00DE},
                                                      {0xDF, 0x00FE},
                                                      {0xE0, 0x00FD},
                                                      {0}};
static const struct code_mapping turkish_codes[] = {
    {0xDA, 0x011E}, {0xDB, 0x011F}, {0xDC, 0x0130}, {0xDD, 0x0131},
    {0xDE, 0x015E}, {0xDF, 0x015F}, {0xF5, 0xF8A0}, {0}};
static const struct code_mapping croatian_codes[] = {{0xA9, 0x0160}, {0xAE, 0x017D}, {0xB4, 0x2206},
                                                     {0xB9, 0x0161}, {0xBE, 0x017E}, {0xC6, 0x0106},
                                                     {0xC8, 0x010C}, {0xD0, 0x0110}, {0xD8, 0xF8FF},
                                                     {0xD9, 0x00A9}, {0xDE, 0x00C6}, {0xDF, 0x00BB},
                                                     {0xE0, 0x2013}, {0xE6, 0x0107}, {0xE8, 0x010D},
                                                     {0xF0, 0x0111}, {0xF9, 0x03C0}, {0xFA, 0x00CB},
                                                     {0xFD, 0x00CA}, {0xFE, 0x00E6}, {0}};
static const struct code_mapping romanian_codes[] = {{0xAE, 0x0102},
                                                     {0xAF, 0x0218},
                                                     {0xBE, 0x0103},
                                                     {0xBF, 0x0219},
                                                     {0xDE, 0x021A},
                                                     {0xDF, 0x021B},
                                                     {0}};
static const struct code_mapping japanese_codes[] = {
    {0x80, '\\'}, {0xA0, 0x00A0}, {0xFC, '|'}, {0xFD, 0x00A9}, {0xFE, 0x2122}, {0xFF, 0x2026}, {0}};
static const struct code_mapping traditional_codes[] = {
    {0x80, '\\'}, {0xA0, 0x00A0}, {0xFD, 0x00A9}, {0xFE, 0x2122}, {0xFF, 0x2026}, {0}};
static const struct code_mapping korean_codes[] = {
    {0x80, 0x00A0},   {0x81, 0x20A9},   {0x82, 0x2014},
    {0x83, 0x00A9},   {0xFE, 0x2122},   {0xFF, 0x2026},
    {0xA2E8, 0x327E}, {0xA4D4, 0x3164}, {0}};
static const struct code_mapping simplified_codes[] = {
    {0x80, 0x00FC}, {0xA0, 0x00A0}, {0xFD, 0x00A9}, {0xFE, 0x2122}, {0xFF, 0x2026}, {0}};
static const struct code_mapping gbk_codes[] = {
    {0x80, 0x20AC}, {0xA1A4, 0x30FB}, {0xA1AA, 0x2015}, {0}};
static const struct code_mapping johab_codes[] = {{0xD9E8, 0x327E}, {0}};

static const struct charset utf16 = {"UTF-16", .is_utf16 = true};
static const struct charset ascii = {"ASCII"};
static const struct charset latin1 = {"Latin-1", .is_latin1 = true};

static const struct charset mac_roman = {"Mac Roman", .upper_half = roman_half};
static const struct charset mac_greek = {"Mac Greek", .upper_half = greek_half};
static const struct charset mac_icelandic = {"Mac Icelandic", .exceptions = icelandic_codes,
                                             .upper_half = roman_half};
static const struct charset mac_turkish = {"Mac Turkish", .exceptions = turkish_codes,
                                           .upper_half = roman_half};
static const struct charset mac_croatian = {"Mac Croatian", .exceptions = croatian_codes,
                                            .upper_half = roman_half};
static const struct charset mac_romanian = {"Mac Romanian", .exceptions = romanian_codes,
                                            .upper_half = roman_half};
static const struct charset mac_central_european = {"Mac Central European",
                                                    .upper_half = central_european_half};
static const struct charset mac_cyrillic = {"Mac Cyrillic", .upper_half = cyrillic_half};
static const struct charset mac_japanese = {"Mac Japanese", .exceptions = japanese_codes,
                                            .page = &shift_jis_page};
static const struct charset mac_traditional = {
    "Mac Traditional Chinese", .exceptions = traditional_codes, .page = &cp950_page};
static const struct charset mac_korean = {"Mac Korean", .exceptions = korean_codes,
                                          .page = &euc_kr_page};
static const struct charset mac_simplified = {"Mac Simplified Chinese",
                                              .exceptions = simplified_codes, .page = &gb2312_page};

static const struct charset shift_jis = {"Shift-JIS", .page = &shift_jis_page};
static const struct charset gbk = {"GBK", .exceptions = gbk_codes, .page = &gbk_page};
static const struct charset big5 = {"Big5", .page = &cp950_page};
static const struct charset wansung = {"Wansung", .page = &cp949_page};
static const struct charset johab = {"Johab", .exceptions = johab_codes, .page = &johab_page};

/* Some languages of the Mac's Roman script have a character set of their own. */
static const struct charset *const by_roman_language[] = {
    [15] = &mac_icelandic,        [17] = &mac_turkish,          [18] = &mac_croatian,
    [24] = &mac_central_european, [25] = &mac_central_european, [26] = &mac_central_european,
    [27] = &mac_central_european, [28] = &mac_central_european, [36] = &mac_central_european,
    [37] = &mac_romanian,         [38] = &mac_central_european, [39] = &mac_central_european,
    [40] = &mac_central_european,
};
static const struct charset *const by_mac_script[] = {
    [1] = &mac_japanese,
    [2] = &mac_traditional,
    [3] = &mac_korean,
    [6] = &mac_greek,
    [7] = &mac_cyrillic,
    [25] = &mac_simplified,
    [29] = &mac_central_european,
    [35] = &mac_turkish,
    [37] = &mac_icelandic,
};
static const struct charset *const by_iso_encoding[] = {&ascii, &utf16, &latin1};
static const struct charset *const by_windows_encoding[] = {
    [2] = &shift_jis, &gbk, &big5, &wansung, &johab};

static const struct charset *listed(const struct charset *const *list, size_t count, size_t index,
                                    const struct charset *otherwise)
{
    return index < count && list[index] ? list[index] : otherwise;
}

const struct charset *name_charset(struct name_key key)
{
    switch (key.platform) {
    case PLATFORM_UNICODE:
        return &utf16;
    case PLATFORM_MAC:
        if (key.encoding == 0)
            return listed(by_roman_language, COUNT_OF(by_roman_language), key.language, &mac_roman);
        return listed(by_mac_script, COUNT_OF(by_mac_script), key.encoding, &ascii);
    case PLATFORM_ISO:
        return listed(by_iso_encoding, COUNT_OF(by_iso_encoding), key.encoding, &ascii);
    case PLATFORM_WINDOWS:
        return listed(by_windows_encoding, COUNT_OF(by_windows_encoding), key.encoding, &utf16);
    default:
        return &ascii;
    }
}

static uint16_t listed_character(const struct code_mapping *list, unsigned code)
{
    while (list && list->code && list->code != code)
        list++;
    return list ? list->character : 0;
}

static uint16_t listed_code(const struct code_mapping *list, uint32_t character)
{
    while (list && list->code && list->character != character)
        list++;
    return list ? list->code : 0;
}

static uint16_t page_character(const struct code_page *page, unsigned code)
{
    unsigned lead = code >> 8, trail = code & 0xFF;
    if (lead < page->first_lead || lead > page->last_lead || trail < page->first_trail ||
        trail > page->last_trail)
        return listed_character(page->listed, code);
    unsigned width = page->last_trail - page->first_trail + 1U;
    return page->grid[(lead - page->first_lead) * width + trail - page->first_trail];
}

static uint16_t page_code(const struct code_page *page, uint32_t character)
{
    uint16_t code = listed_code(page->listed, character);
    const uint16_t *cell = page->grid;
    for (unsigned lead = page->first_lead; !code && lead <= page->last_lead; lead++)
        for (unsigned trail = page->first_trail; trail <= page->last_trail; trail++)
            if (*cell++ == character)
                return (uint16_t)(lead << 8 | trail);
    return code;
}

uint16_t charset_character(const struct charset *charset, unsigned code)
{
    uint16_t character = listed_character(charset->exceptions, code);
    if (character)
        return character;
    if (charset->page)
        return page_character(charset->page, code);
    if (code < 0x80 || code > 0xFF)
        return 0;
    return charset->upper_half  ? charset->upper_half[code - 0x80]
           : charset->is_latin1 ? (uint16_t)code
                                : 0;
}

uint16_t charset_code(const struct charset *charset, uint32_t character)
{
    uint16_t code = listed_code(charset->exceptions, character);
    if (!code && charset->page)
        code = page_code(charset->page, character);
    for (uint16_t byte = 0x80; !code && byte <= 0xFF; byte++)
        if (charset_character(charset, byte) == character)
            code = byte;
    /* An exception may have taken the page's code for another character. */
    return charset_character(charset, code) == character ? code : 0;
}
