/* The name table's records. */
#ifndef OTMETA_TABLES_NAME_H
#define OTMETA_TABLES_NAME_H

#include "base/arena.h"
#include "base/report.h"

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
    struct span *language_tags; /* format 1 */
    size_t language_tag_count;
};

/* The records point into `bytes`. */
bool name_table_parse(struct span bytes, struct arena *arena, struct name_table *table,
                      struct report *report);

/* The order that the specification wants. */
int name_key_compare(struct name_key a, struct name_key b);
/* `name.5@3,1,0x409` */
void name_key_format(struct name_key key, struct buffer *out);
/* `version` for 5; NULL for an id without a word. */
const char *name_id_word(unsigned id);
/* False where the word names no id. */
bool name_id_for_word(struct span word, uint16_t *id);

/* Appends the record's text as UTF-8, which may hold NULs. False, with nothing appended, where the
 * encoding is unknown or the bytes are not valid in it. */
bool name_decode(const struct name_record *record, struct buffer *text);
/* Appends UTF-8 `text` in the key's encoding. */
bool name_encode(struct name_key key, struct span text, struct buffer *bytes,
                 struct report *report);

#endif
