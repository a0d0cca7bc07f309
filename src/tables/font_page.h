/* In OS/2 version 0, the high byte of fsSelection may name a Windows 3.1 font page. Windows and
 * HarfBuzz then map Hebrew, Arabic or Thai text to the font's symbol cmap. */
#ifndef OTMETA_TABLES_FONT_PAGE_H
#define OTMETA_TABLES_FONT_PAGE_H

#include <stdint.h>

enum {
    SELECTION_FONT_PAGE = 0xFF00
};

/* Such as `Thai`; NULL where the byte names no page. */
const char *font_page_name(int64_t os2_version, int64_t selection);

#endif
