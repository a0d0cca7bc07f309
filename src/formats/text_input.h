/* Text files as editors and spreadsheets save them. */
#ifndef OTMETA_FORMATS_TEXT_INPUT_H
#define OTMETA_FORMATS_TEXT_INPUT_H

#include "base/source.h"

enum syntax {
    SYNTAX_XML,
    SYNTAX_JSON,      /* an object, or several */
    SYNTAX_JSON_ROWS, /* an array */
    SYNTAX_CSV
};

enum {
    PATCH_NESTING_LIMIT = 64,
    RECORD_SEPARATOR = 0x1E /* `jq --seq` puts one before each value */
};

/* The most that is held in memory as text. XML in UTF-8 is streamed, and may be larger. */
#define TEXT_INPUT_LIMIT (UINT64_C(64) << 20)

/* Appends the text as UTF-8, with no byte-order mark and no NUL. Takes UTF-8, UTF-16 with or
 * without a mark, and Windows-1252. Messages have the report's present file. */
bool text_input_decode(struct span bytes, struct buffer *text, struct report *report);
/* Whether text_input_decode takes the bytes for Windows-1252. */
bool text_input_is_legacy(struct span bytes);
/* A character's byte in Windows-1252, or -1. */
int text_input_byte_of(int32_t character);
/* Appends all of a source's bytes, as they are. */
bool text_input_load(struct source *source, struct buffer *bytes, struct report *report);
/* Loads the source and decodes it. */
bool text_input_read(struct source *source, struct buffer *text, struct report *report);

/* Tells the syntax from how the file begins, in any of those encodings. A file that is empty or is
 * not text is an error. */
bool text_input_syntax(struct source *source, enum syntax *syntax, struct report *report);
/* Whether the source can be used without decoding: UTF-8 throughout, with or without a mark. */
bool text_input_is_utf8(struct source *source, bool *is_utf8, struct report *report);

/* The line, from 1, on which the byte at `offset` stands. */
unsigned text_input_line(struct span text, size_t offset);

#endif
