/* https://learn.microsoft.com/typography/opentype/spec/name#windows-language-ids */
#include "tables/languages.h"

#include "base/text.h"

/* A tag means the first row that has all of its parts, so each language begins with its usual form.
 */
static const struct language {
    uint16_t id;
    char tag[sizeof "es-ES-u-co-trad"];
} languages[] = {
    {0x0436, "af-ZA"},       {0x045E, "am-ET"},      {0x0401, "ar-SA"},
    {0x3801, "ar-AE"},       {0x3C01, "ar-BH"},      {0x1401, "ar-DZ"},
    {0x0C01, "ar-EG"},       {0x0801, "ar-IQ"},      {0x2C01, "ar-JO"},
    {0x3401, "ar-KW"},       {0x3001, "ar-LB"},      {0x1001, "ar-LY"},
    {0x1801, "ar-MA"},       {0x2001, "ar-OM"},      {0x4001, "ar-QA"},
    {0x2801, "ar-SY"},       {0x1C01, "ar-TN"},      {0x2401, "ar-YE"},
    {0x047A, "arn-CL"},      {0x044D, "as-IN"},      {0x042C, "az-Latn-AZ"},
    {0x082C, "az-Cyrl-AZ"},  {0x046D, "ba-RU"},      {0x0423, "be-BY"},
    {0x0402, "bg-BG"},       {0x0445, "bn-IN"},      {0x0845, "bn-BD"},
    {0x0451, "bo-CN"},       {0x047E, "br-FR"},      {0x141A, "bs-Latn-BA"},
    {0x201A, "bs-Cyrl-BA"},  {0x0403, "ca-ES"},      {0x0483, "co-FR"},
    {0x0405, "cs-CZ"},       {0x0452, "cy-GB"},      {0x0406, "da-DK"},
    {0x0407, "de-DE"},       {0x0C07, "de-AT"},      {0x0807, "de-CH"},
    {0x1407, "de-LI"},       {0x1007, "de-LU"},      {0x082E, "dsb-DE"},
    {0x0465, "dv-MV"},       {0x0408, "el-GR"},      {0x0409, "en-US"},
    {0x2409, "en-029"},      {0x0C09, "en-AU"},      {0x2809, "en-BZ"},
    {0x1009, "en-CA"},       {0x0809, "en-GB"},      {0x1809, "en-IE"},
    {0x4009, "en-IN"},       {0x2009, "en-JM"},      {0x4409, "en-MY"},
    {0x1409, "en-NZ"},       {0x3409, "en-PH"},      {0x4809, "en-SG"},
    {0x2C09, "en-TT"},       {0x1C09, "en-ZA"},      {0x3009, "en-ZW"},
    {0x0C0A, "es-ES"},       {0x2C0A, "es-AR"},      {0x400A, "es-BO"},
    {0x340A, "es-CL"},       {0x240A, "es-CO"},      {0x140A, "es-CR"},
    {0x1C0A, "es-DO"},       {0x300A, "es-EC"},      {0x100A, "es-GT"},
    {0x480A, "es-HN"},       {0x080A, "es-MX"},      {0x4C0A, "es-NI"},
    {0x180A, "es-PA"},       {0x280A, "es-PE"},      {0x500A, "es-PR"},
    {0x3C0A, "es-PY"},       {0x440A, "es-SV"},      {0x540A, "es-US"},
    {0x380A, "es-UY"},       {0x200A, "es-VE"},      {0x040A, "es-ES-u-co-trad"},
    {0x0425, "et-EE"},       {0x042D, "eu-ES"},      {0x0429, "fa-IR"},
    {0x040B, "fi-FI"},       {0x0464, "fil-PH"},     {0x0438, "fo-FO"},
    {0x040C, "fr-FR"},       {0x080C, "fr-BE"},      {0x0C0C, "fr-CA"},
    {0x100C, "fr-CH"},       {0x140C, "fr-LU"},      {0x180C, "fr-MC"},
    {0x0462, "fy-NL"},       {0x083C, "ga-IE"},      {0x0456, "gl-ES"},
    {0x0484, "gsw-FR"},      {0x0447, "gu-IN"},      {0x0468, "ha-Latn-NG"},
    {0x040D, "he-IL"},       {0x0439, "hi-IN"},      {0x041A, "hr-HR"},
    {0x101A, "hr-BA"},       {0x042E, "hsb-DE"},     {0x040E, "hu-HU"},
    {0x042B, "hy-AM"},       {0x0421, "id-ID"},      {0x0470, "ig-NG"},
    {0x0478, "ii-CN"},       {0x040F, "is-IS"},      {0x0410, "it-IT"},
    {0x0810, "it-CH"},       {0x045D, "iu-Cans-CA"}, {0x085D, "iu-Latn-CA"},
    {0x0411, "ja-JP"},       {0x0437, "ka-GE"},      {0x043F, "kk-KZ"},
    {0x046F, "kl-GL"},       {0x0453, "km-KH"},      {0x044B, "kn-IN"},
    {0x0412, "ko-KR"},       {0x0457, "kok-IN"},     {0x0440, "ky-KG"},
    {0x046E, "lb-LU"},       {0x0454, "lo-LA"},      {0x0427, "lt-LT"},
    {0x0426, "lv-LV"},       {0x0481, "mi-NZ"},      {0x042F, "mk-MK"},
    {0x044C, "ml-IN"},       {0x0450, "mn-Cyrl-MN"}, {0x0850, "mn-Mong-CN"},
    {0x047C, "moh-CA"},      {0x044E, "mr-IN"},      {0x043E, "ms-MY"},
    {0x083E, "ms-BN"},       {0x043A, "mt-MT"},      {0x0455, "my-MM"},
    {0x0414, "nb-NO"},       {0x0461, "ne-NP"},      {0x0413, "nl-NL"},
    {0x0813, "nl-BE"},       {0x0814, "nn-NO"},      {0x0414, "no-NO"},
    {0x046C, "nso-ZA"},      {0x0482, "oc-FR"},      {0x0448, "or-IN"},
    {0x0446, "pa-IN"},       {0x0415, "pl-PL"},      {0x048C, "prs-AF"},
    {0x0463, "ps-AF"},       {0x0416, "pt-BR"},      {0x0816, "pt-PT"},
    {0x0C6B, "qu-PE"},       {0x046B, "qu-BO"},      {0x086B, "qu-EC"},
    {0x0486, "quc-GT"},      {0x0417, "rm-CH"},      {0x0418, "ro-RO"},
    {0x0419, "ru-RU"},       {0x0487, "rw-RW"},      {0x044F, "sa-IN"},
    {0x0485, "sah-RU"},      {0x043B, "se-NO"},      {0x0C3B, "se-FI"},
    {0x083B, "se-SE"},       {0x045B, "si-LK"},      {0x041B, "sk-SK"},
    {0x0424, "sl-SI"},       {0x1C3B, "sma-SE"},     {0x183B, "sma-NO"},
    {0x143B, "smj-SE"},      {0x103B, "smj-NO"},     {0x243B, "smn-FI"},
    {0x203B, "sms-FI"},      {0x041C, "sq-AL"},      {0x0C1A, "sr-Cyrl-RS"},
    {0x081A, "sr-Latn-RS"},  {0x1C1A, "sr-Cyrl-BA"}, {0x181A, "sr-Latn-BA"},
    {0x041D, "sv-SE"},       {0x081D, "sv-FI"},      {0x0441, "sw-KE"},
    {0x045A, "syr-SY"},      {0x0449, "ta-IN"},      {0x044A, "te-IN"},
    {0x0428, "tg-Cyrl-TJ"},  {0x041E, "th-TH"},      {0x0442, "tk-TM"},
    {0x0432, "tn-ZA"},       {0x041F, "tr-TR"},      {0x0444, "tt-RU"},
    {0x085F, "tzm-Latn-DZ"}, {0x0480, "ug-CN"},      {0x0422, "uk-UA"},
    {0x0420, "ur-PK"},       {0x0443, "uz-Latn-UZ"}, {0x0843, "uz-Cyrl-UZ"},
    {0x042A, "vi-VN"},       {0x0488, "wo-SN"},      {0x0434, "xh-ZA"},
    {0x046A, "yo-NG"},       {0x0804, "zh-Hans-CN"}, {0x0404, "zh-Hant-TW"},
    {0x1004, "zh-Hans-SG"},  {0x0C04, "zh-Hant-HK"}, {0x1404, "zh-Hant-MO"},
    {0x0435, "zu-ZA"},
};

static struct span primary_part(struct span tag)
{
    return text_split(&tag, '-');
}

static bool is_same_part(struct span a, struct span b)
{
    return text_compare_any_case(a, b) == 0;
}

/* Whether the row is of the tag's language, and has its other parts in their order. */
static bool has_parts(struct span row, struct span tag)
{
    bool found = is_same_part(text_split(&row, '-'), text_split(&tag, '-'));
    while (found && tag.data) {
        struct span wanted = text_split(&tag, '-');
        for (found = false; !found && row.data;)
            found = is_same_part(text_split(&row, '-'), wanted);
    }
    return found;
}

static const struct language *language_with(struct span tag)
{
    for (size_t i = 0; tag.size && i < COUNT_OF(languages); i++)
        if (has_parts(span_of_string(languages[i].tag), tag))
            return &languages[i];
    return NULL;
}

bool language_parse(struct span tag, uint16_t *language, struct report *report)
{
    tag = text_trim(tag);
    const struct language *found = language_with(tag);
    if (found) {
        *language = found->id;
        return true;
    }
    struct span primary = primary_part(tag);
    primary = text_split(&primary, '_');
    if (language_with(primary))
        return report_error(report, "unknown-language",
                            "Windows has no language '%.*s'; use '%.*s', or add a region that it "
                            "knows after a hyphen",
                            QUOTED(tag), QUOTED(primary));
    return report_error(report, "unknown-language",
                        "Windows has no language '%.*s'; give a BCP 47 tag such as ja, de-CH or "
                        "zh-Hant",
                        QUOTED(tag));
}

struct span language_tag(unsigned language)
{
    for (const struct language *row = languages; row < languages + COUNT_OF(languages); row++) {
        if (row->id != language)
            continue;
        struct span whole = span_of_string(row->tag);
        return language_with(primary_part(whole)) == row ? primary_part(whole) : whole;
    }
    return span_of_string("");
}
