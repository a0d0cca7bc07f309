#include "system/services.h"

#include <errno.h>
#include <iconv.h>

bool system_to_utf8(const char *encoding, const uint8_t *bytes, size_t size, uint8_t *out,
                    size_t *out_size)
{
    size_t room = *out_size;
    *out_size = 0;
    /* To iconv, no name means the locale's encoding. */
    iconv_t converter = iconv_open("UTF-8", *encoding ? encoding : "(none)");
    if ((intptr_t)converter == -1)
        return false;
    char *from = (char *)bytes, *to = (char *)out;
    /* The second call gives up a last letter that was waiting for an accent, as in Vietnamese. */
    bool ok = iconv(converter, &from, &size, &to, &room) != (size_t)-1 &&
              iconv(converter, NULL, NULL, &to, &room) != (size_t)-1;
    *out_size = (size_t)(to - (char *)out);
    iconv_close(converter);
    errno = EILSEQ;
    return ok;
}
