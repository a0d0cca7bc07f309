#include "tables/font_page.h"

#include "base/bytes.h"

const char *font_page_name(int64_t os2_version, int64_t selection)
{
    static const struct {
        int64_t bits;
        const char *name;
    } pages[] = {
        {0xB100, "Hebrew"},     {0xB200, "Simplified Arabic"}, {0xB300, "Traditional Arabic"},
        {0xB400, "OEM Arabic"}, {0xBA00, "Simplified Farsi"},  {0xBB00, "Traditional Farsi"},
        {0xDE00, "Thai"}};
    for (size_t i = 0; os2_version == 0 && i < COUNT_OF(pages); i++)
        if ((selection & SELECTION_FONT_PAGE) == pages[i].bits)
            return pages[i].name;
    return NULL;
}
