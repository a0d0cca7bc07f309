/* How a dump spells the values that text cannot always carry. Where it cannot, the text is a
 * stand-in that `ttx` accepts, and the true bytes go beside it in hexadecimal. */
#ifndef OTMETA_FORMATS_SPELLING_H
#define OTMETA_FORMATS_SPELLING_H

#include "formats/text_input.h"
#include "model/names.h"

/* A dump's `otmetaFormat`. It rises only when older releases would misread the file. */
enum {
    DUMP_FORMAT = 1
};

/* The attributes of a name record, in TTX's order. JSON has the same keys. */
enum name_part {
    PART_ID,
    PART_PLATFORM,
    PART_ENCODING,
    PART_LANGUAGE,
    PART_COUNT
};

extern const char *const name_part_words[PART_COUNT];

/* A zeroed one is ready; the caller frees `text`. */
struct name_spelling {
    struct buffer text;
    bool needs_hex;
    bool is_bytes; /* each character of `text` is a byte, as ttx could not compile the true text */
};

/* Starts `spelling` afresh, reusing its memory. */
void name_spell(const struct name_record *record, enum syntax syntax,
                struct name_spelling *spelling);
/* Whether a dump, of this release or an earlier one, has this text for the record. `spelling` is
 * then that one. */
bool name_is_spelled_as(const struct name_record *record, enum syntax syntax, struct span text,
                        struct name_spelling *spelling);
/* The pattern must have no NAME_ANY. */
struct name_key name_key_of_pattern(struct name_pattern pattern);
/* Whether TTX knows the key's encoding without a `unicode` attribute. */
bool name_key_is_unicode(struct name_key key);
/* Appends each byte as the character of that number. */
void append_bytes_as_text(struct buffer *text, struct span bytes);
/* Appends UTF-16BE as UTF-8, with a `?` for what is broken. */
void append_utf16_leniently(struct buffer *text, struct span bytes);
/* Without the white space that TTX strips from the ends of a name, which is Unicode's. */
struct span name_text_trim(struct span text);

bool xml_allows_character(int32_t character);
/* Puts a `?` for each character that XML forbids, and returns whether there was any. */
bool xml_replace_forbidden(struct buffer *text);
/* The value that XML shows for `value`: itself, unless it needs a stand-in. */
int64_t field_stand_in(const struct field *field, int64_t value);

/* Puts `, ` after a list that has an item already. */
static inline struct buffer *next_in_list(struct buffer *list)
{
    if (list->size)
        buffer_append_string(list, ", ");
    return list;
}

/* Appends the bytes, passing over white space. False for a stray character or half a byte. */
bool hex_parse(struct span text, struct buffer *bytes);

#endif
