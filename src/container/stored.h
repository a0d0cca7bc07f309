/* How a font lies in its file: what the readers find out, and the writers start from. */
#ifndef OTMETA_CONTAINER_STORED_H
#define OTMETA_CONTAINER_STORED_H

#include "base/arena.h"
#include "container/container.h"

enum {
    SFNT_HEADER_SIZE = 12,
    SFNT_RECORD_SIZE = 16,
    COLLECTION_HEADER_SIZE = 12,
    COLLECTION_SIGNATURE_FIELDS_SIZE = 12
};

static inline uint64_t pad4(uint64_t size)
{
    return (size + 3) & ~(uint64_t)3;
}

/* A run of bytes with one purpose. */
struct extent {
    uint64_t offset;
    uint64_t size;
    const char *name; /* NULL for a table */
    uint32_t tag;
    /* Set by extents_find_neighbours. */
    const struct extent *overlaps; /* one of those that it shares bytes with */
    uint64_t gap;                  /* the unclaimed bytes after it */
};

static inline uint64_t extent_end(const struct extent *extent)
{
    return extent->offset + extent->size;
}

/* A table as the file holds it: once, however many faces list it. */
struct stored_table {
    struct extent extent; /* in WOFF2, of the decompressed stream */
    uint32_t length;      /* decoded */
    uint8_t woff2_flags;
    struct span bytes; /* what has been read of it */
    bool is_summed;
    uint32_t sum; /* of all its decoded bytes */
};

struct stored_directory {
    struct extent extent; /* in WOFF and WOFF2, with the header */
    size_t first_face;    /* the first face that uses this directory */
    uint8_t search_fields[6];
};

enum block {
    BLOCK_COLLECTION_HEADER,
    BLOCK_STREAM, /* WOFF2 */
    /* These follow the tables. */
    BLOCK_SIGNATURE, /* of a collection */
    BLOCK_METADATA,
    BLOCK_PRIVATE,
    BLOCK_COUNT
};

struct container {
    struct container_info info;
    const struct container_format *format;
    struct source *source;
    uint64_t size;
    struct arena arena;
    uint8_t header[48]; /* the start of the file, with zeros past its end */

    struct container_face *faces;
    struct stored_directory *directories; /* one for each face */
    size_t record_count;                  /* of all faces */
    struct stored_table *tables;
    size_t table_count;
    struct extent blocks[BLOCK_COUNT]; /* of size 0 where absent */
    uint32_t collection_version;
    uint32_t web_metadata_length; /* as the header claims it, decompressed */
    struct span web_metadata;     /* once it has been read */

    bool has_padded_length; /* a number in WOFF2's directory starts with a needless byte */

    checksum_guard *guard;
    void *guard_context;
    bool knows_neighbours;
    uint64_t bytes_held;
    struct woff2_stream *stream;
    /* What was last compressed afresh, so that a trial and the write after it do that once. */
    struct fresh_stream {
        struct buffer text;
        struct buffer packed;
        bool is_fast;
    } fresh;
};

enum decoding {
    DECODED,
    DECODING_BROKEN, /* the font's fault; nothing is reported */
    DECODING_FAILED
};

struct plan;

struct container_format {
    bool (*open)(struct container *container, struct report *report);
    /* Leaves the first `size` bytes in table->bytes. */
    enum decoding (*load)(struct container *container, struct stored_table *table, size_t size,
                          struct report *report);
    /* Reads the whole font, and fills in the plan's checksums and what is broken. */
    bool (*sum)(struct plan *plan, struct report *report);
    /* Optional. The refusals that this format alone has. */
    bool (*check)(struct plan *plan, struct report *report);
    /* With no sink it is a trial: see plan_deliver. */
    bool (*write)(struct plan *plan, struct sink *sink, struct report *report);
};

extern const struct container_format sfnt_format, woff_format, woff2_format;

/* For the formats' readers. Each that returns NULL has reported why. */
void *container_allocate(struct container *container, size_t count, size_t item_size,
                         struct report *report);
bool container_add_faces(struct container *container, size_t count, struct report *report);
struct container_table *container_add_records(struct container *container, size_t face,
                                              size_t count, struct report *report);
bool container_check_table_count(size_t count, struct report *report);
/* Loads a table that is not compressed. */
enum decoding container_load_plain(struct container *container, struct stored_table *table,
                                   size_t size, struct report *report);
/* Keeps a copy as what has been read of the table. */
enum decoding container_keep(struct container *container, struct stored_table *table,
                             struct span bytes, struct report *report);

/* Reads as container_read does, but leaves damaged data for the caller to report. */
enum decoding container_load(struct container *container, struct stored_table *table, size_t wanted,
                             struct report *report);
bool container_report_broken(const struct container *container, const struct stored_table *table,
                             struct report *report);

/* Makes a collection's face the place of new messages. Returns the old place, for report_restore.
 */
struct place container_enter_face(const struct container *container, size_t face,
                                  struct report *report);

/* Writes a directory's searchRange, entrySelector and rangeShift. */
void store_search_fields(uint8_t *at, size_t table_count);

#endif
