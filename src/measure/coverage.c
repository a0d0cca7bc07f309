#include "measure/characters.h"

#include "base/text.h"
#include "tables/unicode_ranges.h"

enum {
    RANGE_BEYOND_16_BITS = 57
};

uint32_t coverage_unicode_ranges(const struct characters *characters, unsigned word)
{
    uint32_t words[4] = {0};
    for (size_t i = 0; i < unicode_block_count; i++) {
        const struct unicode_block *block = &unicode_blocks[i];
        if (characters_count_between(characters, block->first, block->last))
            words[block->bit / 32] |= UINT32_C(1) << block->bit % 32;
    }
    if (characters_count_between(characters, 0x10000, LAST_CHARACTER))
        words[RANGE_BEYOND_16_BITS / 32] |= UINT32_C(1) << RANGE_BEYOND_16_BITS % 32;
    return words[word];
}

#define LATIN "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
#define WESTERN LATIN "ÄÅÆÇÉÑÖÜßàáâäåæçèéêëìíîïñòóôöùúûü"
#define CENTRAL LATIN "ĄąĆćČčĎďĘęĚěĽľŁłŃńŐőŘřŚśŠšŤťŮůŰűŹźŻżŽž"
#define TURKISH LATIN "ÇçĞğİıÖöŞşÜü"
#define BALTIC LATIN "ĀāĄąČčĒēĖėĘęĢģĪīĮįĶķĻļŅņŠšŪūŲųŽž"
#define RUSSIAN "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдеёжзийклмнопрстуфхцчшщъыьэюя"
#define GREEK "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρςστυφχψωάέήίόύώ"
/* Escapes keep right-to-left and combining characters from rearranging these lines. */
#define HEBREW "\u05D0\u05D1\u05D2\u05D3\u05D4\u05DC\u05DD\u05DE\u05E9\u05EA"
#define ARABIC "\u0621\u0627\u0628\u062A\u0631\u0633\u0639\u0644\u0645\u0646\u0647\u0648\u064A"
#define ARABIC_FORMS "\uFE8D\uFE8F\uFE91\uFEB3\uFECB\uFEDF\uFEE3\uFEFB"
#define THAI "กขคงจดตนบมยรลวสหอาเแไ\u0E31\u0E34\u0E48\u0E49"
#define VIETNAMESE LATIN "ĂăÂâĐđÊêÔôƠơƯư₫"
#define HANGUL "가고나는다도라를마바사아의이자하한"
/* A DOS code page is of little use without its frames. */
#define FRAMES "─│┌┐└┘├┤"

/* A face earns a bit by having every one of its characters: the letters that the code page's
 * languages cannot do without or, for the large ones, a sample of common characters. */
static const struct code_page {
    unsigned bit;
    const char *characters;
} code_pages[] = {
    {0, WESTERN "ÃÕØÐÞãõøðþ"},                                /* 1252 */
    {1, CENTRAL},                                             /* 1250 */
    {2, RUSSIAN "ЂЄІЇЈЉЊЋЎЏђєіїјљњћўџ"},                      /* 1251 */
    {3, GREEK},                                               /* 1253 */
    {4, TURKISH},                                             /* 1254 */
    {5, HEBREW},                                              /* 1255 */
    {6, ARABIC},                                              /* 1256 */
    {7, BALTIC},                                              /* 1257 */
    {8, VIETNAMESE},                                          /* 1258 */
    {16, THAI},                                               /* 874 */
    {17, "あいうえおのをんアイウエオン日本語円駅図気桜込働"}, /* 932 */
    {18, "的一是不了这们说为个国时对发汉语"},                 /* 936 */
    {19, HANGUL},                                             /* 949 */
    {20, "的一是不了這們說為個國時對發臺灣裡嗎"},             /* 950 */
    {21, HANGUL "갂똠뷁햏힣"},                                /* 1361 */
    {29, WESTERN "Œœ‰∑∏√∞≈≠◊"},                               /* Mac Roman */
    {48, FRAMES GREEK "½"},                                   /* 869 */
    {49, FRAMES RUSSIAN "╜"},                                 /* 866 */
    {50, FRAMES WESTERN "Øø√╜"},                              /* 865 */
    {51, FRAMES ARABIC_FORMS "√"},                            /* 864 */
    {52, FRAMES LATIN "ÀÂÇÈÉÊËÎÏÔÙÛàâçèéêëîïôùû√╜"},          /* 863 */
    {53, FRAMES HEBREW "√╜"},                                 /* 862 */
    {54, FRAMES LATIN "ÁÆÉÍÐÓÖÚÝÞáæéíðóöúýþ√╜"},              /* 861 */
    {55, FRAMES LATIN "ÀÁÂÃÇÉÊÍÓÔÕÚàáâãçéêíóôõú√╜"},          /* 860 */
    {56, FRAMES TURKISH},                                     /* 857 */
    {57, FRAMES RUSSIAN "ЂЈЉЊЋЏђјљњћџ"},                      /* 855 */
    {58, FRAMES CENTRAL},                                     /* 852 */
    {59, FRAMES BALTIC},                                      /* 775 */
    {60, FRAMES GREEK "√╜"},                                  /* 737 */
    {61, FRAMES ARABIC},                                      /* 708 */
    {62, FRAMES WESTERN "ÃÕØÐÞãõøðþ╚"},                       /* 850 */
    {63, FRAMES WESTERN "√╚╜"},                               /* 437 */
};

static bool has_all(const struct characters *characters, const char *wanted)
{
    struct span text = span_of_string(wanted);
    for (size_t at = 0; at < text.size;)
        if (!characters_glyph(characters, (uint32_t)utf8_next(text, &at)))
            return false;
    return true;
}

/* In a Unicode cmap, the symbol bit is what makes U+F000 to U+F0FF the font's 8-bit codes. So it
 * stays where the font has such characters, and is earned by one that has no others. */
static bool has_symbol_set(const struct characters *characters, uint32_t claimed)
{
    size_t symbols = characters_count_between(characters, SYMBOL_AREA, SYMBOL_AREA + UINT8_MAX);
    size_t blanks = characters_count_between(characters, 0, ' ') +
                    characters_count_between(characters, 0x7F, 0xA0);
    return symbols && (claimed >> CODE_PAGE_SYMBOL || symbols + blanks == characters->count);
}

uint64_t coverage_code_pages(const struct characters *characters, uint32_t claimed)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < COUNT_OF(code_pages); i++)
        if (has_all(characters, code_pages[i].characters))
            bits |= UINT64_C(1) << code_pages[i].bit;
    /* An alphabet without accents is nearer to 1252 than to nothing at all. */
    if (bits == 0 && has_all(characters, LATIN))
        bits = 1 << CODE_PAGE_LATIN_1;
    return has_symbol_set(characters, claimed) ? bits | UINT64_C(1) << CODE_PAGE_SYMBOL : bits;
}
