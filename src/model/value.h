/* A field's value as text. */
#ifndef OTMETA_MODEL_VALUE_H
#define OTMETA_MODEL_VALUE_H

#include "base/report.h"
#include "tables/registry.h"

enum dialect {
    /* The command line, CSV and JSON. */
    DIALECT_PLAIN,
    /* TTX's notations. Optical sizes are points, and a bare `11` in a bit field is ambiguous. */
    DIALECT_XML
};

/* Whether a number came from a list of bit names. */
enum name_list {
    NO_LIST,
    LIST_OF_BITS,
    LIST_WITH_LEVEL /* one of them is a level of fsType */
};

struct parsed_value {
    int64_t number;
    bool derive; /* `auto` */
    enum name_list from_names;
    /* A PANOSE word. `number` is then only its usual meaning: see value_of_word. */
    const char *word;
    bool is_now; /* the word `now` */
};

/* Takes numbers, names and `auto`, with the space, `700.0` and `1,5` that spreadsheets leave, and
 * refuses what does not fit the field. `now` is for dates, and may be NULL. */
bool value_parse(const struct field *field, struct span text, enum dialect dialect,
                 const int64_t *now, struct parsed_value *value, struct report *report);
/* For the text of a number in a file, where `+10` may have been meant as a step. */
void value_warn_of_plus(const char *field, struct span text, struct report *report);
/* What a parsed word means in a font of this PANOSE family type. */
bool value_of_word(const struct field *field, const char *word, int64_t family_type,
                   int64_t *number, struct report *report);
/* `on`, `off`, `true`, `false`, `yes`, `no`, `1` or `0`. */
bool value_parse_switch(struct span text, bool *on);

/* Text that value_parse reads back to the same value. It is printable ASCII: a tag's other bytes
 * and its backslashes are escaped. The caller escapes it for XML or JSON. */
void value_format(const struct field *field, int64_t value, enum dialect dialect,
                  struct buffer *out);
/* Whether DIALECT_PLAIN spells the field as a decimal integer. */
bool value_is_integer(const struct field *field);
/* What the value means, or nothing: `semi-bold`, `BOLD, USE_TYPO_METRICS`. `table` is the bytes
 * that hold it, since PANOSE's digits depend on the first; it may be empty. */
void value_describe(const struct field *field, int64_t value, struct span table,
                    struct buffer *out);

#endif
