/* A new file as the old one with some runs of bytes replaced. All else is copied as it is, gaps
 * and trailing bytes too. */
#ifndef OTMETA_CONTAINER_SPLICE_H
#define OTMETA_CONTAINER_SPLICE_H

#include "base/checksum.h"
#include "container/stored.h"

struct splice {
    uint64_t offset; /* in the old file */
    uint64_t removed;
    struct span bytes; /* borrowed; they may change until they are written */
    uint8_t padding;   /* up to three zeros after them */
    bool is_aligned;   /* starts on a multiple of 4 in the new file */
    bool is_late;      /* the bytes are not final until the file has been summed */
    uint32_t *placed;  /* optional: receives the new offset */

    size_t sequence;
    uint64_t new_offset;
};

/* Start with the first two members set. Splices must not overlap; those that only insert at one
 * offset keep the order in which they were added. */
struct splice_list {
    struct source *source;
    struct arena *arena;
    struct splice *items;
    size_t count;
    uint64_t new_size;
};

bool splice_add(struct splice_list *list, struct splice splice, struct report *report);
/* Works out the new offsets and size, after the last splice_add. */
bool splice_settle(struct splice_list *list, struct report *report);
/* Where an offset of the old file is in the new. */
uint32_t splice_moved(const struct splice_list *list, uint64_t offset);

/* Asks for the running sum at a position of the new file. */
struct sum_mark {
    uint64_t position;
    struct running_sum *sum;
};

/* Goes through the new file once: sums it up to the last of the marks, which this sorts, and
 * writes it to `sink` unless that is NULL. */
bool splice_stream(const struct splice_list *list, struct sum_mark *marks, size_t mark_count,
                   struct sink *sink, struct report *report);
/* Whether the new file is any different from the old. */
bool splice_compare(const struct splice_list *list, bool *differs, struct report *report);
/* Writes the late splices again, over what splice_stream wrote. */
bool splice_patch_late(const struct splice_list *list, struct sink *sink, struct report *report);

#endif
