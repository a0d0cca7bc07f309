/* How two faces differ, for `diff` and for dry runs. */
#ifndef OTMETA_MODEL_COMPARE_H
#define OTMETA_MODEL_COMPARE_H

#include "model/names.h"

enum difference_kind {
    DIFFERENCE_FIELD,
    DIFFERENCE_NAME,
    DIFFERENCE_PART, /* of a table without rows, such as the CFF's version */
    /* One value of a record, with its `field`, or else a whole record or a list's order. `part` is
     * the full subject. */
    DIFFERENCE_RECORD,
    /* A table that one face lacks, or whose bytes differ beyond its fields and records. */
    DIFFERENCE_TABLE
};

struct difference_side {
    bool present;
    int64_t number;
    const struct name_record *record;
    struct span text;  /* of a part or a record; for a record's value, its meaning */
    struct span table; /* that holds the field, for value_describe */
};

struct difference {
    enum difference_kind kind;
    uint32_t tag;
    const struct field *field;
    const char *part;
    struct name_key key;
    unsigned occurrence; /* among the records with that key, from 1 */
    struct difference_side old, new;
};

/* Returns false to fail the comparison, having reported why. */
typedef bool difference_visitor(const struct difference *difference, void *context);

/* Visits fields, then name records, then tables. checkSumAdjustment is no difference. */
bool faces_compare(struct face *old, struct face *new, difference_visitor *visit, void *context,
                   struct report *report);
/* The same for name records alone. */
bool faces_compare_names(struct face *old, struct face *new, difference_visitor *visit,
                         void *context, struct report *report);

/* `OS/2.fsType`, `name.5@3,1,0x409` or a table's tag. */
void difference_format_subject(const struct difference *difference, struct buffer *out);
/* One side as `get` would print it; the bytes of a name that does not decode, as `\xNN`. Nothing
 * for a table or an absent side. */
void difference_format_value(const struct difference *difference,
                             const struct difference_side *side, struct buffer *out);
/* What one side's value means, or nothing. */
void difference_describe(const struct difference *difference, const struct difference_side *side,
                         struct buffer *out);
/* The record's text, or else its bytes as `\xNN`. */
void name_record_format(const struct name_record *record, struct buffer *out);
/* `OS/2.usWeightClass: 400 (regular) → 600 (semi-bold)`, safe for a terminal, with no line end. */
void difference_format(const struct difference *difference, struct buffer *out);

#endif
