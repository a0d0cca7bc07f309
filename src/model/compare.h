/* How two faces differ, for `diff` and for dry runs. */
#ifndef OTMETA_MODEL_COMPARE_H
#define OTMETA_MODEL_COMPARE_H

#include "model/names.h"
#include "tables/records.h"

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
/* The record's text, or else its bytes as `\xNN`. */
void name_record_format(const struct name_record *record, struct buffer *out);
/* `OS/2.usWeightClass: 400 (regular) → 600 (semi-bold)`, safe for a terminal, with no line end. */
void difference_format(const struct difference *difference, struct buffer *out);

/* How two faces differ in a table of records. */

/* Visits a DIFFERENCE_RECORD for each value, record or order that differs, and tells in `differs`
 * whether there was one. An absent table has no records, and a damaged one is not compared. */
bool faces_compare_records(struct face *old, struct face *new, const struct table *table,
                           difference_visitor *visit, void *context, bool *differs,
                           struct report *report);

/* Which record of an old list became which of a new one. */

#define UNPAIRED SIZE_MAX

struct record_pairs {
    size_t *old_of, *new_of; /* for each new record, and for each old one: a place, or UNPAIRED */
};

/* Two records pair if they are equal, or else have the same name or key, or else differ only in
 * those. False when memory runs out. */
bool records_pair(const struct array *array, struct record_list old, struct record_list new,
                  struct arena *arena, struct record_pairs *pairs);

#endif
