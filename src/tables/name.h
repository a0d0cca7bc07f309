/* The name table's records.
 * https://learn.microsoft.com/typography/opentype/spec/name */
#ifndef OTMETA_TABLES_NAME_H
#define OTMETA_TABLES_NAME_H

#include "base/arena.h"
#include "base/report.h"

enum {
    PLATFORM_UNICODE,
    PLATFORM_MAC,
    PLATFORM_ISO,
    PLATFORM_WINDOWS
};

enum {
    LANGUAGE_WINDOWS_ENGLISH = 0x409,
    LANGUAGE_FIRST_TAG = 0x8000
};

/* The ids that code reasons about. */
enum {
    NAME_ID_COPYRIGHT = 0,
    NAME_ID_FAMILY = 1,
    NAME_ID_SUBFAMILY = 2,
    NAME_ID_UNIQUE = 3,
    NAME_ID_FULL = 4,
    NAME_ID_VERSION = 5,
    NAME_ID_POSTSCRIPT = 6,
    NAME_ID_TRADEMARK = 7,
    NAME_ID_LICENSE = 13,
    NAME_ID_TYPOGRAPHIC_FAMILY = 16,
    NAME_ID_TYPOGRAPHIC_SUBFAMILY = 17,
    NAME_ID_MAC_FULL = 18,
    NAME_ID_CID_FINDFONT = 20,
    NAME_ID_WWS_FAMILY = 21,
    NAME_ID_WWS_SUBFAMILY = 22,
    NAME_ID_VARIATIONS_PREFIX = 25
};

enum {
    NAME_HEADER_SIZE = 6,
    NAME_RECORD_SIZE = 12,
    NAME_TAG_RECORD_SIZE = 4,
    LONGEST_MENU_NAME = 31, /* characters of name 1 that Windows takes */
    LONGEST_POSTSCRIPT_NAME = 63
};

struct name_key {
    uint16_t platform, encoding, language, id;
};

struct name_record {
    struct name_key key;
    struct span bytes; /* as stored */
    bool damaged;      /* it points outside the table, and `bytes` is empty */
};

struct name_table {
    unsigned format;
    struct name_record *records; /* in stored order */
    size_t count;
    struct span *language_tags; /* format 1; one that points outside the table is empty */
    size_t language_tag_count;
};

/* The records point into `bytes`. */
bool name_table_parse(struct span bytes, struct arena *arena, struct name_table *table,
                      struct report *report);

/* Records without a language, on the Unicode and ISO platforms, count as English. */
bool name_is_english(const struct name_table *table, struct name_key key);

/* The order that the specification wants. */
int name_key_compare(struct name_key a, struct name_key b);
/* The records sorted by key, ended by NULL. Those with the same key stay in stored order. Returns
 * NULL when memory runs out. */
const struct name_record **name_table_sorted(const struct name_table *table, struct arena *arena);
/* `name.5@3,1,0x409` */
void name_key_format(struct name_key key, struct buffer *out);
/* The same for a command in a message: `name_key_text(key).text`. */
struct name_key_text {
    char text[sizeof "name.65535@65535,65535,0xffff"];
};

struct name_key_text name_key_text(struct name_key key);
/* `version` for 5; NULL for an id without a word. */
const char *name_id_word(unsigned id);
/* `Subfamily (name ID 2)`, or else `name ID 256`, for a message: `name_id_text(id).text`. */
struct name_id_text {
    char text[sizeof "Variations PostScript Name Prefix (name ID 65535)"];
};

struct name_id_text name_id_text(unsigned id);
/* `name.2@3,1,0x409 (Subfamily)`, for a message about one record. */
struct name_record_text {
    char text[sizeof(struct name_key_text) + sizeof(struct name_id_text)];
};

struct name_record_text name_record_text(struct name_key key);
/* False where the word names no id. */
bool name_id_for_word(struct span word, uint16_t *id);

/* Where UTF-8 `text` has a control character other than a tab or line break, or SIZE_MAX. */
size_t name_find_control(struct span text);

/* Whether name 6 may hold the character. */
bool is_postscript_character(int32_t character);
bool postscript_name_is_legal(struct span name, size_t longest);

/* Appends the record's text as UTF-8, which may hold NULs. False, with nothing appended, where the
 * bytes are not valid in the encoding; an unknown encoding is read as ASCII. In a legacy encoding,
 * other bytes may give the same text, so encoding it need not give these back. */
bool name_decode(const struct name_record *record, struct buffer *text);
/* The same, but as fontTools would: in a legacy encoding, no other form is looked for than ASCII
 * with two bytes to a character. */
bool name_decode_plainly(const struct name_record *record, struct buffer *text);
/* Whether it decodes to `text`. Overwrites `scratch`. */
bool name_reads_as(const struct name_record *record, struct span text, struct buffer *scratch);
/* Appends UTF-8 `text` in the key's encoding. */
bool name_encode(struct name_key key, struct span text, struct buffer *bytes,
                 struct report *report);
/* The same in the form that the record has, such as UTF-16 under Shift-JIS's number. */
bool name_encode_like(const struct name_record *old, struct span text, struct buffer *bytes,
                      struct report *report);

#endif
