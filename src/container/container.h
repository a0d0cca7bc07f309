/* A font file as faces and their tables, whatever wraps them. */
#ifndef OTMETA_CONTAINER_CONTAINER_H
#define OTMETA_CONTAINER_CONTAINER_H

#include "base/sink.h"
#include "base/tags.h"

enum container_kind {
    CONTAINER_SFNT,
    CONTAINER_WOFF,
    CONTAINER_WOFF2
};

struct container_table {
    uint32_t tag;
    uint32_t checksum; /* as recorded; 0 in WOFF2 */
    uint32_t offset;   /* in the file; in WOFF2, in the decompressed stream */
    uint32_t length;   /* decoded */
    bool transformed;  /* WOFF2 keeps it in another form, and reading gives that form */
    size_t identity;   /* equal for the faces that share this table, and only for them */
};

struct container_face {
    uint32_t sfnt_version;
    size_t table_count;
    const struct container_table *tables; /* in the directory's order */
};

struct container_info {
    enum container_kind kind;
    bool is_collection;
    size_t face_count;
    const struct container_face *faces;
    uint32_t web_version; /* WOFF and WOFF2: the header's major << 16 | minor */
    bool has_web_metadata;
};

struct container;

/* Reads the directories only. Borrows `source` until the container is closed. */
bool container_open(struct container **container, struct source *source, struct report *report);
void container_close(struct container *container);

const struct container_info *container_info(const struct container *container);
/* NULL where the face has no such table. */
const struct container_table *container_find(const struct container *container, size_t face,
                                             uint32_t tag);
/* The table's first `wanted` bytes or more; all of it where it is shorter, so SIZE_MAX reads it
 * whole. The bytes last until the container is closed, and a shared table is read once. */
bool container_read(struct container *container, const struct container_table *table, size_t wanted,
                    struct span *bytes, struct report *report);

/* Whether the table's recorded checksum is wrong. WOFF2 has none. Each table is summed once. */
bool container_test_checksum(struct container *container, const struct container_table *table,
                             bool *is_wrong, struct report *report);

/* A write corrects checksums, and so erases what may be the only sign of damage. Before it does,
 * it asks the guard, which refuses by failing. */
typedef bool checksum_guard(void *context, struct report *report);
void container_guard_checksums(struct container *container, checksum_guard *guard, void *context);

/* Warns of the damage that the directories alone show, such as a table past the end of the file. */
bool container_warn_of_damage(struct container *container, struct report *report);

/* Appends the whole table, and keeps no copy of its own where it can help it. */
bool container_copy(struct container *container, const struct container_table *table,
                    struct buffer *out, struct report *report);

/* The XML of a WOFF or WOFF2 font, which lasts until the container is closed. Empty where the file
 * has none. */
bool container_read_web_metadata(struct container *container, struct span *text,
                                 struct report *report);

/* Replaces, adds or removes a face's table. Faces that shared a table and get the same bytes go on
 * sharing it. */
struct table_edit {
    size_t face;
    uint32_t tag;
    struct span bytes;
    bool removes; /* the face loses every table with this tag */
};

/* When a WOFF2's Brotli stream is compressed afresh, in place of being made from the old one. */
enum recompression {
    RECOMPRESS_AS_NEEDED, /* where reuse would give a larger file, or the edits fix dates */
    RECOMPRESS_ALWAYS,    /* even with no other edit */
    RECOMPRESS_NEVER      /* unless the old stream cannot be reused at all */
};

enum date_place {
    DATE_IN_HEAD = 1 << 0,
    DATE_IN_FFTM = 1 << 1,
    DATE_IN_NAME = 1 << 2
};

/* Edits to the file as a whole. */
struct file_edits {
    bool drop_signature;    /* every DSIG, even an empty placeholder */
    bool repair_checksums;  /* rewrite even with no other edit, and warn of no wrong checksum */
    bool repair_directory;  /* sort the records and correct the search fields */
    bool repair_web_header; /* and WOFF2's directory */
    bool sets_web_version;
    uint32_t web_version;
    bool sets_web_metadata;
    struct span web_metadata; /* borrowed; empty to remove the block */
    /* The places of the dates that are clamped or set to a fixed time. Builds that differed only
     * in those must end alike, so nothing is kept that an old date could have shaped, even in a
     * build that needs no edit. */
    unsigned fixed_dates;
    enum recompression recompression;
    bool fast; /* WOFF2: never spend time on making the file smaller */
};

struct container_edits {
    const struct table_edit *tables; /* by face; each differs from what the font holds */
    size_t table_count;
    struct file_edits file;
};

/* Whether the edits would alter any byte. Where no table is edited, that can take a trial. */
bool container_would_change(struct container *container, const struct container_edits *edits,
                            bool *changes, struct report *report);
/* Writes the font with right checksums, or a plain copy where nothing would change. Warns of a
 * checksum that was wrong, and of a signature that no longer verifies. */
bool container_write(struct container *container, const struct container_edits *edits,
                     struct sink *sink, struct report *report);
/* The refusals and warnings of container_write, with nothing written. */
bool container_rehearse(struct container *container, const struct container_edits *edits,
                        struct report *report);

enum container_fault_kind {
    FAULT_TABLE_CHECKSUM,
    FAULT_ADJUSTMENT,
    FAULT_DIRECTORY_ORDER,
    FAULT_SEARCH_FIELDS,
    FAULT_DUPLICATE_TAG,
    FAULT_UNALIGNED,
    FAULT_OVERLAP,
    FAULT_PAST_END,
    FAULT_BROKEN_STREAM,
    FAULT_COLLECTION_VERSION,
    /* Of WOFF and WOFF2 only. */
    FAULT_WEB_HEADER,
    FAULT_WEB_LAYOUT,
    FAULT_WEB_METADATA,
    FAULT_WEB_TRANSFORM,
    FAULT_WEB_DIRECTORY /* of WOFF2; the tables can be rebuilt all the same */
};

struct container_fault {
    enum container_fault_kind kind;
    size_t face;
    uint32_t tag; /* 0 where the fault is not one table's */
    /* Checksums: as recorded and as it should be. Otherwise `found` is the table's offset. */
    uint32_t found;
    uint32_t expected;
    const char *part; /* what is at fault where it is no table: a block, or a field of the header */
    const char *cause; /* ends a sentence about the table or part; NULL where the kind says all */
    const char *rejected_by; /* "browsers", "newer browsers" and so on; NULL where they load it */
    bool is_tolerated;       /* by the specification's demands on readers too */
    bool is_mendable;        /* by repair_web_header */
};

typedef void container_fault_visitor(const struct container_fault *fault, void *context);

/* Whether the container itself keeps programs from reading the font. It reads the whole file. */
bool container_is_broken(struct container *container, struct report *report);
/* Reads the whole font. False only where reading itself fails. */
bool container_audit(struct container *container, container_fault_visitor *visit, void *context,
                     struct report *report);

/* A face of a web font as a plain font, for FreeType. Many builds of it cannot open a WOFF2. */

/* Fills the empty `sfnt`. It is fit only to be measured: it has no checksums, and may lack hints.
 */
bool container_unwrap(struct container *container, size_t face, struct buffer *sfnt,
                      struct report *report);

#endif
