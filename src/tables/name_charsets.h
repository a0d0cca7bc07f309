/* Which character set a name record is written in. */
#ifndef OTMETA_TABLES_NAME_CHARSETS_H
#define OTMETA_TABLES_NAME_CHARSETS_H

#include "tables/name.h"

/* Lists of these end with a zero code. */
struct code_mapping {
    uint16_t code; /* one byte or two */
    uint16_t character;
};

/* All but UTF-16 are ASCII below 0x80. Above it, `exceptions` come first, then whichever of the
 * other three is set. */
struct charset {
    const char *name; /* for messages */
    bool is_utf16;
    const struct code_mapping *exceptions;
    bool is_latin1;
    const uint_least16_t *upper_half; /* the characters of 0x80 to 0xFF */
    const char *iconv_name;
};

const struct charset *name_charset(struct name_key key);

#endif
