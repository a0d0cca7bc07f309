/* One descriptor row for each field of the fixed-layout tables. */
#ifndef OTMETA_TABLES_FIELD_H
#define OTMETA_TABLES_FIELD_H

#include "base/bytes.h"
#include "tables/tags.h"

/* Any field's value is an int64_t: a Fixed is its 32 bits, signed, and a tag its four bytes. */
enum wire_type {
    WIRE_U8,
    WIRE_U16,
    WIRE_I16,
    WIRE_U32,
    WIRE_FIXED,
    WIRE_I64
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
    } valid;         /* both 0: whatever fits */
    bool structural; /* other tables are read by it */
    bool reserved;   /* must be 0 */
    bool is_switch;  /* also takes on, off and the like */
    bool derivable;  /* takes `auto` */
    bool computed;   /* the writer sets it, and no patch does */
    bool qualified;  /* does not own its bare name */
    const char *summary;
};

struct table {
    uint32_t tag;
    const char *name;           /* OS/2 */
    const char *xml_name;       /* OS_2 */
    const struct field *fields; /* in the table's order */
    size_t field_count;
};

/* `head_table` describes bhed too. */
extern const struct table head_table, hhea_table, os2_table, post_table, vhea_table;
/* Those five, then NULL. */
extern const struct table *const described_tables[];

/* By tag, or by any spelling of its name in any letter case. NULL where there is none. */
const struct table *table_with_tag(uint32_t tag);
const struct table *table_named(struct span name);
/* By any of its spellings in any letter case. NULL where there is none. */
const struct field *table_field(const struct table *table, struct span name);
/* The name in the table that is nearest to a misspelt one, or NULL. */
const char *table_suggest_field(const struct table *table, struct span name);

/* The field's full name for a message: `field_text(OS2_fsType).text` is "OS/2.fsType". */
struct field_text {
    char text[48];
};

struct field_text field_text(const struct field *field);
const struct table *field_table(const struct field *field);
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
/* The length that a version calls for; UINT_MAX gives the longest. */
size_t table_length(const struct table *table, unsigned version);
/* Whether both the table's version and its length reach the field. */
bool field_is_present(const struct field *field, struct span bytes);
/* `bytes` is the start of a table that is long enough. */
int64_t field_load(const struct field *field, const uint8_t *bytes);
void field_store(const struct field *field, uint8_t *bytes, int64_t value);

#include "tables/fields.h"

#endif
