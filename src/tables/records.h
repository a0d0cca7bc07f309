/* Tables that are lists of records: the rows that describe them, and their contents as a tree. */
#ifndef OTMETA_TABLES_RECORDS_H
#define OTMETA_TABLES_RECORDS_H

#include "base/arena.h"
#include "base/buffer.h"
#include "tables/field.h"

enum {
    FIRST_OWN_NAME_ID = 256, /* ids below it have the same meaning in every font */
    NO_NAME_ID = 0xFFFF
};

/* How TTX writes a record's fields. */
enum record_form {
    FORM_UNWRITTEN,
    FORM_ATTRIBUTES,     /* <gaspRange rangeMaxPPEM="8"/> */
    FORM_VALUE_ELEMENTS, /* <AxisTag value="wght"/> */
    FORM_TEXT_ELEMENTS   /* <AxisTag>wght</AxisTag> */
};

/* One kind of record. A table's header is one too. */
struct record_type {
    const struct field *fields;
    size_t field_count;
    enum record_form form;
    const struct array *arrays;
    size_t array_count;
    /* Where the record's own bytes lie in the table, if it has any. */
    const struct field *data_offset, *data_size;
    bool (*data_is_text)(uint32_t tag); /* asked of the record's first field */
    const uint8_t *ttx_order; /* the places of the fields as TTX writes them, where that differs */
};

struct array {
    const char *name;    /* in JSON and diff: instances */
    const char *noun;    /* in messages: instance */
    const char *element; /* of each record in XML */
    const char *group;   /* the element that holds them all, or NULL */
    /* Of several types, a record's first field picks one. The first is for any that is unknown. */
    const struct record_type *types;
    size_t type_count;
    /* Fields of the record that owns the array. Without `stride` the records are packed, and
     * without `offset` they follow whatever precedes them. */
    const struct field *count, *stride, *offset;
    /* In place of `count`: there is a record for each of this array's, in the header. */
    const struct array *parallel;
    const struct field *key; /* the first field, if no two records may share its value; or NULL */
    bool is_sorted;          /* by `key` */
    bool is_indirect;        /* it holds a 16-bit offset to each record */
    bool is_indexed;         /* TTX numbers the records */
    bool is_structural;      /* other tables depend on the records' number and order */
};

/* For an initializer: a list and its length. */
#define LIST_OF(items) (items), COUNT_OF(items)

/* Where the records of an array lie in one table. */
struct array_view {
    const uint8_t *data;
    size_t count, stride;
};

/* Takes the array of the record at `owner` off `reader`, whose bytes are the whole table. False
 * where the table is too short for it, or its records are too short for their fields. */
bool array_read(const struct array *array, const uint8_t *owner, struct reader *reader,
                struct array_view *view);

static inline const uint8_t *array_record(struct array_view view, size_t index)
{
    return view.data + index * view.stride;
}

/* The type of an array's records in this format. */
const struct record_type *array_type(const struct array *array, int64_t format);
/* The size of the fields that every record of the type has. */
size_t record_type_size(const struct record_type *type);

enum {
    MOST_RECORD_FIELDS = 8,
    MOST_RECORD_LISTS = 2
};

struct record_list {
    struct record *items;
    size_t count;
    bool is_given; /* a patch may leave a list out */
};

struct record {
    const struct record_type *type;
    int64_t values[MOST_RECORD_FIELDS];          /* one for each of the type's fields */
    struct record_list lists[MOST_RECORD_LISTS]; /* one for each of its arrays */
    struct span data;
    /* Where a patch gives text in place of name IDs: the text or NULL, for each field. Else NULL.
     */
    const char **words;
    unsigned given; /* a bit for each value that the table or the patch has */
    /* Where it came from: a place in a table, or lines of a patch. */
    size_t offset;
    unsigned line, lines[MOST_RECORD_FIELDS];
};

static inline bool record_is_unknown(const struct array *array, const struct record *record)
{
    return array->type_count > 1 && record->type == array->types;
}

/* A record with each field's usual value, none of them given. */
struct record record_of_type(const struct record_type *type);
/* Puts text in place of the record's name ID. False when memory runs out. */
bool record_give_word(struct record *record, size_t index, struct span word, struct arena *arena);
/* That text, or NULL. */
const char *record_word(const struct record *record, size_t index);
/* Whether two records say the same, however they were laid out. */
bool records_equal(const struct record *a, const struct record *b);

enum records_fault {
    RECORDS_SOUND,
    RECORDS_CUT_SHORT,
    RECORDS_PAST_LIMIT,
    RECORDS_NO_MEMORY
};

/* The header and all that it leads to. Records' data points into `bytes`. Without an arena the
 * table is only checked, and the header's lists have their counts but no items. */
enum records_fault records_read(const struct table *table, struct span bytes, struct arena *arena,
                                struct record *header);
/* Appends the table. Where only values differ from `old`, its layout stays. `header` is completed
 * first. False where a count or an offset does not fit, or a record's format is unknown. */
bool records_write(const struct table *table, struct record *header, struct span old,
                   struct buffer *out);
/* Sorts a list by its array's key, keeping the order of records with the same key. */
void record_list_sort(const struct array *array, struct record_list list);

#endif
