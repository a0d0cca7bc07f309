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

/* The most that is held in memory as text. XML is streamed, and may be larger. */
#define TEXT_INPUT_LIMIT (UINT64_C(64) << 20)

#define UTF8_MARK "\xEF\xBB\xBF"
#define ENCODING_ADVICE                                                                            \
    "save the file as UTF-8 (\"CSV UTF-8\" in a spreadsheet), or name its encoding, as in "        \
    "--encoding windows-1252"

/* What a text is for, which decides the advice where it cannot be read. */
enum text_use {
    TEXT_OF_EDITS, /* a patch or a table */
    TEXT_OF_PATHS, /* for --files-from */
    TEXT_OF_OURS   /* a baseline or the draft of `edit`, to which --encoding does not apply */
};

/* Appends the text as UTF-8, with no byte-order mark and no NUL. The bytes are in the encoding that
 * their mark states, or else in `encoding`, or, where that is NULL, in UTF-8. Messages have the
 * report's present file. */
bool text_input_decode(struct span bytes, const char *encoding, enum text_use use,
                       struct buffer *text, struct report *report);
/* Appends all of a source's bytes, as they are. */
bool text_input_load(struct source *source, struct buffer *bytes, struct report *report);
/* The same for a file, which the messages name. */
bool text_input_load_path(const char *path, struct buffer *bytes, struct report *report);
/* Loads the source and decodes it, as UTF-8 unless it has a mark. */
bool text_input_read(struct source *source, enum text_use use, struct buffer *text,
                     struct report *report);

/* Tells the syntax from how the file begins. A file that is empty or is not text is an error. */
bool text_input_syntax(struct source *source, enum syntax *syntax, struct report *report);

/* The line, from 1, on which the byte at `offset` stands. */
unsigned text_input_line(struct span text, size_t offset);

#endif
