/* Which character set a name record is written in. */
#ifndef OTMETA_TABLES_NAME_CHARSETS_H
#define OTMETA_TABLES_NAME_CHARSETS_H

#include "tables/name.h"

/* Lists of these end with a zero code. */
struct code_mapping {
    uint16_t code; /* one byte or two */
    uint16_t character;
};

/* An East Asian set, which tools/code_pages.py writes during the build. */
struct code_page {
    /* Its single bytes, and the code to write for a character that has two. */
    const struct code_mapping *listed;
    /* The character of each pair of bytes, or 0: a row for each lead, a column for each trail. */
    const uint16_t *grid;
    uint8_t first_lead, last_lead, first_trail, last_trail;
};
extern const struct code_page shift_jis_page, gb2312_page, gbk_page, cp950_page, euc_kr_page,
    cp949_page, johab_page;

/* All but UTF-16 are ASCII below 0x80. Above it, `exceptions` come first, then whichever of the
 * other three is set. */
struct charset {
    const char *name; /* for messages */
    bool is_utf16;
    const struct code_mapping *exceptions;
    bool is_latin1;
    const uint_least16_t *upper_half; /* the characters of 0x80 to 0xFF */
    const struct code_page *page;
};

const struct charset *name_charset(struct name_key key);

/* For a set other than UTF-16, and beyond ASCII. Each returns 0 where the set has none. */
uint16_t charset_character(const struct charset *charset, unsigned code);
uint16_t charset_code(const struct charset *charset, uint32_t character);

#endif
