/* What the headers of WOFF and WOFF2 have in common. */
#ifndef OTMETA_CONTAINER_WEB_H
#define OTMETA_CONTAINER_WEB_H

#include "container/plan.h"
#include "container/splice.h"

enum {
    WOFF_HEADER_SIZE = 44,
    WEB_FLAVOR = 4,
    WEB_TABLE_COUNT = 12,
    WEB_RESERVED = 14,
    WEB_LENGTH = 8,
    WEB_SFNT_SIZE = 16,
    /* These count from the start of the last 24 bytes. */
    TAIL_SIZE = 24,
    TAIL_METADATA = 4,
    TAIL_METADATA_SIZE = 8,
    TAIL_METADATA_LENGTH = 12,
    TAIL_PRIVATE = 16
};

/* Both headers end in the same fields: the version, the metadata block and the private block. */
bool web_read_header(struct container *container, size_t header_size, struct report *report);
/* Refuses tables that claim to decode to more than our limit. Call it once they are all listed. */
bool web_check_decoded_size(const struct container *container, struct report *report);
/* Refuses to write a file that web_check_decoded_size would refuse to open. */
bool web_check_new_size(const struct plan *plan, uint64_t file_size, struct report *report);
/* Whether that could happen, which only compressing the tables can settle. */
bool web_may_pass_limit(const struct plan *plan);
/* The size of the plain font that the planned tables make. */
uint64_t web_sfnt_size(const struct plan *plan);
/* The same for the tables as the file has them. */
uint64_t web_stored_sfnt_size(const struct container *container);
/* Fills in all but WOFF2's totalCompressedSize. */
void web_fill_header(const struct plan *plan, const struct splice_list *splices, uint8_t *header,
                     size_t header_size);

/* The compressed XML that may follow the tables of a WOFF or WOFF2 font. */

bool web_metadata_is_past_limit(const struct container *container);
/* Whether the edits give other metadata than the file has. Damaged metadata is always other. */
bool web_metadata_would_change(struct container *container, const struct file_edits *edits,
                               bool *changes, struct report *report);
/* Puts any new block in the old one's place, or before the private block. Call it once the tables
 * have their splices. */
bool web_metadata_place(struct plan *plan, struct splice_list *splices, struct report *report);

#endif
