/* The rows that describe a table: one for each field. records.h has those for arrays. */
#ifndef OTMETA_TABLES_FIELD_H
#define OTMETA_TABLES_FIELD_H

#include "base/bytes.h"
#include "base/tags.h"

/* Any field's value is an int64_t: a Fixed is its 32 bits, signed, and a tag its four bytes. */
enum wire_type {
    WIRE_U8,
    WIRE_U16,
    WIRE_I16,
    WIRE_U32,
    WIRE_FIXED,
    WIRE_I64
};

enum {
    WIRE_SIZE_U8 = 1,
    WIRE_SIZE_U16 = 2,
    WIRE_SIZE_I16 = 2,
    WIRE_SIZE_U32 = 4,
    WIRE_SIZE_FIXED = 4,
    WIRE_SIZE_I64 = 8
};

enum notation {
    NOTATION_INTEGER,
    NOTATION_HEX,          /* 0x5f0f3cf5 in XML */
    NOTATION_VERSION,      /* 0x00010000 in XML */
    NOTATION_FIXED,        /* a decimal; in XML the shortest that gives the same bits */
    NOTATION_FLOAT,        /* a decimal; in XML the exact one */
    NOTATION_BITS,         /* grouped binary in XML */
    NOTATION_DATE,         /* seconds since 1904 */
    NOTATION_TAG,          /* four characters */
    NOTATION_POINT_SIZE,   /* twentieths of a point; points in XML */
    NOTATION_FAMILY_CLASS, /* class * 256 + subclass */
};

/* Lists of these end with a NULL name. */
struct named_value {
    int64_t value;
    const char *name;
    const char *alias;
};

struct named_bit {
    unsigned bit; /* within the field */
    const char *name;
    const char *alias;
    unsigned since; /* the first table version that has it */
};

struct field {
    const char *name;     /* the specification's */
    const char *ttx_name; /* where TTX has another */
    const char *alias;
    const char *group; /* the element that holds it in XML: "panose" */
    unsigned offset;
    enum wire_type type;
    enum notation notation;
    unsigned since;    /* the first table version that has it */
    unsigned decimals; /* the fewest that a Fixed is printed with, outside XML */
    const struct named_value *values;
    const struct named_bit *bits; /* a bit without a name is reserved */
    struct {
        int64_t min, max;
    } valid;         /* where both are 0, any value that fits is valid */
    bool structural; /* other data cannot be read if it changes */
    bool reserved;   /* must be 0 */
    bool is_switch;  /* also takes on, off and the like */
    bool derivable;  /* takes `auto` */
    bool computed;   /* the writer sets it, and no patch does */
    bool qualified;  /* users must write the table's name before it */
    const char *summary;

    /* Only in a record. There, `since` is a minor version. */
    int64_t usual;    /* its value where it is left out, and in a new table */
    bool is_optional; /* a patch may leave it out */
    bool is_name_id;
    bool is_trailing; /* it follows the record's arrays, where there is room for it */
    bool is_implied;  /* it is not stored, and repeats the first field of a parallel array */
};

/* A file lists its rows in a macro, each as ROW(offset, type, name, summary, other members...).
 * ROWS(AS_FIELD) makes the fields, and ASSERT_SIZE checks that each row begins where the one before
 * it ends, and that the last ends at `size`. */
#define AS_FIELD(at, wire, id, ...)                                                                \
    {.offset = (at), .type = WIRE_##wire, .name = #id, .summary = __VA_ARGS__},
/* NOLINTBEGIN(bugprone-macro-parentheses): the rows join into one expression. */
#define AS_EXTENT(at, wire, ...) == (at) && (at) + WIRE_SIZE_##wire
#define ASSERT_SIZE(ROWS, size)                                                                    \
    _Static_assert(0 ROWS(AS_EXTENT) == (size), #ROWS " must fill " #size " bytes")
/* Checks the rows of a record, and makes the array NAME_rows of them. */
#define RECORD_ROWS(NAME, size)                                                                    \
    ASSERT_SIZE(NAME, size);                                                                       \
    static const struct field NAME##_rows[] = {NAME(AS_FIELD)}
/* NOLINTEND(bugprone-macro-parentheses) */

struct record;

struct table {
    uint32_t tag;
    const char *name;           /* OS/2 */
    const char *xml_name;       /* OS_2 */
    const struct field *fields; /* in the table's order */
    size_t field_count;
    uint32_t other_tag; /* under which some fonts keep the same table, or 0 */
    bool has_tail;      /* data that no row describes may follow the fields */

    /* A table of records has these in place of fields. */
    const struct record_type *header;
    /* Sets what follows from the rest, before a write; or NULL. A new table has an empty `old`. */
    void (*complete)(struct record *header, const struct record *old);
};

bool field_is_named(const struct field *field, struct span name);
/* Finds a field by any of its spellings, in any letter case. NULL where there is none. */
const struct field *table_field(const struct table *table, struct span name);
/* The name in the table that is nearest to a misspelt one, or NULL. */
const char *table_suggest_field(const struct table *table, struct span name);

const char *field_ttx_name(const struct field *field);
size_t field_size(const struct field *field);
/* What the wire type can hold. */
int64_t field_min(const struct field *field);
int64_t field_max(const struct field *field);
/* The bits that a table of this version defines. */
uint32_t field_defined_bits(const struct field *field, unsigned version);

/* NULL where the value or the bit has no name. */
const char *field_value_name(const struct field *field, int64_t value);
const struct named_bit *field_bit(const struct field *field, unsigned bit);
const struct named_bit *field_bit_named(const struct field *field, struct span name);

enum {
    OS2_LATEST_VERSION = 5
};

/* OS/2's version, which decides what fields it has; 0 for every other table. */
unsigned table_version(const struct table *table, struct span bytes);
/* The length that a version calls for. UINT_MAX as the version gives the longest. */
size_t table_length(const struct table *table, unsigned version);
/* Whether both the table's version and its length reach the field. */
bool field_is_present(const struct field *field, struct span bytes);
/* `bytes` is the start of a table that is long enough. */
int64_t field_load(const struct field *field, const uint8_t *bytes);
void field_store(const struct field *field, uint8_t *bytes, int64_t value);

#endif
