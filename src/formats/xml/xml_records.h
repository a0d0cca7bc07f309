/* fvar, STAT, gasp and meta in TTX's elements, read and written by their rows. */
#ifndef OTMETA_FORMATS_XML_RECORDS_H
#define OTMETA_FORMATS_XML_RECORDS_H

#include "formats/patch/document.h"
#include "formats/xml/xml_events.h"
#include "formats/xml/xml_text.h"

enum {
    DEEPEST_RECORD_ELEMENT = 6 /* STAT, its values, a value, a position, its field, and one spare */
};

/* An open element: the table or a record, a group of records, or one value of `record`. */
struct open_element {
    enum {
        OPEN_RECORD,
        OPEN_GROUP,
        OPEN_VALUE,
        OPEN_RAW
    } kind;
    struct record *record;
    const struct array *array; /* that holds the record, or that the group is for */
    const struct field *field;
    unsigned line;
    bool is_hex, keeps_space; /* of a record with data */
    bool awaits_text;         /* a value without the attribute */
};

/* A zeroed one is outside any table. The caller frees `text`. */
struct record_reader {
    struct document *document;
    struct table_draft *draft;
    struct open_element open[DEEPEST_RECORD_ELEMENT];
    size_t depth; /* until it is 0 again, every event is for this reader */
    struct buffer text;
    struct report *report;
};

enum xml_step xml_records_begin(struct record_reader *reader, struct document *document,
                                const struct table *table, struct report *report);
enum xml_step xml_records_start(struct record_reader *reader, const struct xml_element *element);
/* Whether the open element holds text, which the caller then appends to the reader's. */
bool xml_records_take_text(const struct record_reader *reader);
bool xml_records_end(struct record_reader *reader);

/* Writes what stands inside the table's element. With `as_patch`, an empty list says that it is. */
void xml_put_records(struct xml_writer *xml, const struct record *header,
                     const struct name_table *names, bool as_patch);

#endif
