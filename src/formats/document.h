/* What an XML or JSON patch says, apart from how it says it. Both readers fill one in through these
 * functions, which take the file and line from the report's place. */
#ifndef OTMETA_FORMATS_DOCUMENT_H
#define OTMETA_FORMATS_DOCUMENT_H

#include "edits/patch.h"
#include "formats/spelling.h"

enum {
    PATCH_NESTING_LIMIT = 64
};

struct origin {
    const char *file;
    unsigned line;
};

struct field_entry {
    struct origin origin;
    const struct field *field;
    struct parsed_value value;
    bool has_hex;
    int64_t hex;
};

/* A field and a name record as they were written. A span with no data is absent. */
struct field_draft {
    const struct field *field;
    struct span value;
    struct span mask;
    struct span hex;
};
struct name_draft {
    struct span parts[PART_COUNT];
    struct span occurrence;
    struct span unicode;
    struct span remove;
    struct span hex;
    struct span text;
};

/* A record with its whole key. */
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

/* One `ttFont`. */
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
    const char *whole_table; /* the first that it holds whole, or NULL */
    bool has_whole_names;
};

struct document {
    struct arena arena;
    enum syntax syntax;
    const int64_t *now;
    bool replace_names;
    bool from_ttx;
    struct section *sections;
    size_t section_count;
    /* What needs no comparing with the font: single bits, removals, names with part of a key. */
    struct patch assignments;
};

bool document_check_format(struct span text, struct report *report);
/* Begins the section that later calls add to. `position` is its place in a collection, or
 * ALL_FACES; `face`, where present, overrides it. False only when memory runs out. */
bool document_begin_section(struct document *document, size_t position, struct span face,
                            struct span source, struct report *report);
struct section *document_section(struct document *document);

bool document_add_field(struct document *document, const struct field_draft *draft,
                        struct report *report);
/* The member of the draft that an attribute or key stands for, or NULL after an error. */
struct span *name_draft_member(struct name_draft *draft, struct span word, struct report *report);
bool document_add_name(struct document *document, const struct name_draft *draft,
                       struct report *report);
/* `table` is NULL for name. */
bool document_add_raw(struct document *document, const struct table *table, struct span hex,
                      struct report *report);
bool document_finish(struct document *document, struct report *report);
void document_free(struct document *document);

bool report_unknown_field(const struct table *table, struct span name, struct report *report);
/* Whether a section came from a dump, ours or ttx's, and was not written by hand. */
bool section_is_dump(const struct document *document, const struct section *section);
/* The change that sets the entry's record to its hex or else its text. It may borrow `scratch`. */
struct change name_entry_change(const struct name_entry *entry, bool use_hex,
                                struct buffer *scratch);
/* Adds a change for one face, or ALL_FACES. */
bool patch_add_for_face(struct patch *patch, struct change change, size_t face,
                        struct report *report);

/* For document.c and document_names.c, which are one module. */
struct origin present_origin(const struct report *report);
/* Makes the span's bytes last as long as the document. */
bool document_keep(struct document *document, struct span *span, struct report *report);
bool document_parse_hex(struct document *document, struct span text, struct span *bytes,
                        struct report *report);
/* Leaves `*number` alone where the text is absent. */
bool parse_u16(const char *what, struct span text, int32_t *number, struct report *report);
bool document_add_raw_names(struct document *document, struct span bytes, struct report *report);
/* Sorts the records, and sets `has_whole_names`. */
void section_finish_names(struct section *section);

#endif
