/* What an XML or JSON patch says, apart from how it says it. Both readers fill one in through these
 * functions, which take the file and line from the report's place. */
#ifndef OTMETA_FORMATS_PATCH_DOCUMENT_H
#define OTMETA_FORMATS_PATCH_DOCUMENT_H

#include "formats/patch/row_table.h"
#include "formats/spelling.h"

/* The place in a patch file where something was written. */
struct origin {
    const char *file;
    unsigned line;
};

static inline struct origin present_origin(const struct report *report)
{
    return (struct origin){report->place.file, report->place.line};
}

struct field_entry {
    struct origin origin;
    const struct field *field;
    struct parsed_value value;
    bool has_hex;
    int64_t hex;
};

/* A field as it was written. A span with no data was not given. */
struct field_draft {
    const struct field *field;
    struct span value;
    struct span mask;
    struct span hex;
};

/* A name record for which the file gives the id, platform, encoding and language. */
struct name_entry {
    struct origin origin;
    size_t order;
    struct name_key key;
    struct span text;
    struct span bytes; /* from `hex`; no data where there is none */
    bool hex_counts;   /* the text is still the stand-in for `bytes` */
    bool is_bytes;     /* unicode="False" */
};

/* The bytes that follow the fields of a raw table. */
struct raw_tail {
    struct origin origin;
    const struct table *table;
    size_t offset;
    struct span bytes;
};

/* A value that can be parsed only once its {FIELD} is filled in from a face. */
struct template_entry {
    struct origin origin;
    struct selector field;
    struct span value;
};

/* What the file says of one face, or of all: one <ttFont> in XML. */
struct section {
    struct origin origin;
    size_t face;        /* or ALL_FACES */
    const char *source; /* or NULL */
    struct field_entry *fields;
    size_t field_count;
    bool has_name_table;
    struct name_entry *names; /* by key, once the document is finished */
    size_t name_count;
    struct raw_tail *tails;
    size_t tail_count;
    struct template_entry *templates;
    size_t template_count;
    struct table_draft *drafts[RECORD_TABLE_COUNT]; /* as in record_tables; NULL where absent */
    const char *whole_table; /* the name of the first table that it holds whole, or NULL */
    bool has_whole_names;
};

struct document {
    struct arena arena;
    enum syntax syntax;
    const int64_t *now;
    value_expander *expand; /* or NULL */
    bool replace_names;
    bool is_fresh; /* as in struct patch_file_options */
    bool from_ttx;
    bool has_format;              /* otmetaFormat, which `dump` and `diff` write */
    const char *unwritten_tables; /* those that it holds and otmeta does not edit, or NULL */
    struct section *sections;
    size_t section_count;
    size_t record_count; /* in all the drafts */
    bool is_past_limit;
    /* The edits that are made whatever the font holds: bits, removals, names without a whole key.
     */
    struct patch assignments;
};

bool document_read_format(struct document *document, struct span text, struct report *report);
/* Begins the section that later calls add to. `position` is its place in a collection, or
 * ALL_FACES; `face`, where present, overrides it. False only when memory runs out. */
bool document_begin_section(struct document *document, size_t position, struct span face,
                            struct span source, struct report *report);

static inline struct section *document_section(struct document *document)
{
    return &document->sections[document->section_count - 1];
}

bool document_add_field(struct document *document, const struct field_draft *draft,
                        struct report *report);
/* Adds any FIELD and VALUE that `set` takes. */
bool document_add_assignment(struct document *document, const struct selector *field,
                             struct span value, struct report *report);
/* Adds the fields of a table that is given as hexadecimal bytes. */
bool document_add_raw(struct document *document, const struct table *table, struct span hex,
                      struct report *report);
bool document_finish(struct document *document, struct report *report);
void document_free(struct document *document);

bool report_unknown_field(const struct table *table, struct span name, struct report *report);

/* Whether a section came from a dump, ours or ttx's, and was not written by hand. */
static inline bool section_is_dump(const struct document *document, const struct section *section)
{
    return section->source || document->from_ttx;
}

/* Adds a change for one face, or ALL_FACES. */
bool patch_add_for_face(struct patch *patch, struct change change, size_t face,
                        struct report *report);
/* Makes the span's bytes last as long as the document. */
bool document_keep(struct document *document, struct span *span, struct report *report);
bool document_parse_hex(struct document *document, struct span text, struct span *bytes,
                        struct report *report);
/* Leaves `*number` alone where the text is absent. */
bool parse_u16(const char *what, struct span text, int32_t *number, struct report *report);

#endif
