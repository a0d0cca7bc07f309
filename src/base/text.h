/* UTF-8 and ASCII text, the same in every locale. */
#ifndef OTMETA_BASE_TEXT_H
#define OTMETA_BASE_TEXT_H

#include "base/arena.h"
#include "base/buffer.h"

static inline bool ascii_is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static inline int ascii_lower(int c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static inline bool ascii_is_capital(int c)
{
    return c >= 'A' && c <= 'Z';
}

static inline bool ascii_is_small(int c)
{
    return c >= 'a' && c <= 'z';
}

/* What may stand between the words of a name. */
static inline bool ascii_is_joiner(int c)
{
    return c == ' ' || c == '-' || c == '_';
}

static inline bool ascii_is_letter(int c)
{
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z';
}

static inline bool ascii_is_space(int c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* Returns -1 where `c` is no hexadecimal digit. */
int hex_digit_value(int c);
/* Two lower-case digits for each byte. */
void hex_append(struct buffer *out, struct span bytes);

/* Decodes the character at `*position` and steps past it. An invalid byte gives -1 and one step. */
int32_t utf8_next(struct span text, size_t *position);
void utf8_append(struct buffer *out, uint32_t character);
/* In characters. */
size_t utf8_length(struct span text);
bool utf8_is_valid(struct span text);

/* True for controls, line separators, and the marks that reorder the text around them. */
bool character_steers_display(int32_t character);
/* Spells out what could steer a terminal or is not UTF-8: `\n`, `\x1b`, `\u202e`. */
void text_append_printable(struct buffer *out, struct span text);

/* Drops white space from both ends, and with it the no-break space that spreadsheets leave. */
struct span text_trim(struct span text);
/* These four ignore ASCII letter case; the last also ignores spaces, `-` and `_`. */
int text_compare_any_case(struct span a, struct span b);
bool text_equals_any_case(struct span text, const char *word);
bool text_starts_in_any_case(struct span text, const char *prefix);
bool text_equals_loosely(struct span text, const char *word);
/* Whether `text` is the word or its start, in any ASCII letter case. */
bool text_abbreviates(struct span text, const char *word);
/* Where `needle` first stands at or after `from`, or SIZE_MAX. */
size_t text_find(struct span text, struct span needle, size_t from);

static inline bool text_contains(struct span text, struct span needle)
{
    return text_find(text, needle, 0) != SIZE_MAX;
}
/* Returns what stands before the first `separator`, and leaves what follows it in `*rest`. With no
 * separator it returns all, and `rest->data` becomes NULL. */
struct span text_split(struct span *rest, char separator);

/* Whether words are set apart by single spaces only, and none stands at either end. */
bool text_is_spaced(struct span text);
/* Moves the text into the arena, with a NUL after it. Running out of memory marks it as failed. */
struct span text_keep(struct buffer *text, struct arena *arena);
/* The same for a buffer that is done with, and is freed. NULL where memory ran out, now or before.
 */
const char *text_release(struct buffer *text, struct arena *arena);

/* Puts `replacement`, which lies outside the buffer, in place of `size` bytes at `start`. */
void text_replace(struct buffer *text, size_t start, size_t size, struct span replacement);
/* Replaces `part`, which points into the buffer. */
void text_replace_part(struct buffer *text, struct span part, struct span replacement);

/* The nearest of several words to a misspelt one. Start with `{.word = …}`. */
struct suggestion {
    struct span word;
    const char *best; /* NULL while nothing is near */
    size_t distance;
};

/* True when `candidate` is the new best. */
bool suggestion_consider(struct suggestion *suggestion, const char *candidate);

enum {
    LONGEST_QUOTATION = 80 /* bytes */
};

struct quoted_text {
    char text[LONGEST_QUOTATION * 4 + 1];
};

/* Cut to a readable length, and with each NUL spelt `\x00`. */
struct quoted_text quoted_text(struct span text);

/* The arguments for `%.*s` that quote a user's text in a message. */
#define QUOTED(span) (int)sizeof(struct quoted_text), quoted_text(span).text

/* A table's tag for a message: `tag_text(tag).text`. */
struct tag_text {
    char text[5];
};

struct tag_text tag_text(uint32_t tag);

#endif
