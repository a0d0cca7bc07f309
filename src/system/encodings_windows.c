#include "system/services.h"

#include "system/windows_calls.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    PAGE_UTF16_LITTLE = 1200,
    PAGE_UTF16_BIG = 1201
};

/* Windows knows an encoding only by its number. Digits after a name are added to its page. */
static UINT code_page_named(const char *name)
{
    static const struct {
        const char *name;
        UINT page;
    } names[] = {{"cp", 0},
                 {"windows-", 0},
                 {"iso-8859-", 28590},
                 {"macintosh", 10000},
                 {"shift_jis", 932},
                 {"gbk", 936},
                 {"euc-kr", 949},
                 {"big5", 950},
                 {"utf-8", CP_UTF8},
                 {"utf-16le", PAGE_UTF16_LITTLE},
                 {"utf-16be", PAGE_UTF16_BIG}};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        size_t length = strlen(names[i].name);
        if (_strnicmp(name, names[i].name, length) != 0)
            continue;
        char *end;
        UINT page = names[i].page + (UINT)strtoul(name + length, &end, 10);
        return *end ? 0 : page;
    }
    return 0;
}

bool system_to_utf8(const char *encoding, const uint8_t *bytes, size_t size, uint8_t *out,
                    size_t *out_size)
{
    UINT page = code_page_named(encoding);
    bool is_utf16 = page == PAGE_UTF16_LITTLE || page == PAGE_UTF16_BIG;
    int room = (int)*out_size, count = 0;
    *out_size = 0;
    errno = EINVAL;
    if (!is_utf16 && !IsValidCodePage(page))
        return false;
    wchar_t *wide = calloc(size + 1, sizeof *wide);
    if (!wide)
        return false;
    if (!is_utf16)
        count = MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, (const char *)bytes, (int)size,
                                    wide, (int)size);
    size_t high = page == PAGE_UTF16_LITTLE;
    for (size_t at = 0; is_utf16 && size % 2 == 0 && at < size; at += 2)
        wide[count++] = (wchar_t)(bytes[at + high] << 8 | bytes[at + !high]);
    *out_size = (size_t)WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide, count, (char *)out,
                                            room, NULL, NULL);
    free(wide);
    errno = EILSEQ;
    return *out_size || !size;
}
