/* The font as it will be: which tables there are, and which face lists which. */
#ifndef OTMETA_CONTAINER_PLAN_H
#define OTMETA_CONTAINER_PLAN_H

#include "container/splice.h"

enum {
    ADJUSTMENT_OFFSET = 8 /* of checkSumAdjustment in head */
};

#define FONT_CHECKSUM UINT32_C(0xB1B0AFBA)

struct planned_table {
    uint32_t tag;
    uint32_t length;
    struct stored_table *stored; /* whose place it takes; NULL for one that is appended */
    size_t users;                /* 0 for one that is dropped */
    bool is_edited;
    /* What is written in place of the stored bytes; `data` is NULL to leave those. */
    struct span bytes;
    struct span encoded;

    /* In head, or in bhed where that stands for it. The bytes above still hold this old value. */
    bool has_adjustment;
    uint32_t adjustment;

    /* Where WOFF2's directory is repaired: the loca that is listed right after this glyf. */
    struct planned_table *follower;
    bool follows;

    /* The writer's findings. */
    uint32_t offset;
    bool is_summed;
    bool is_broken;
    bool was_warned_of;
    uint32_t checksum;
};

struct planned_record {
    struct planned_table *table;
    const struct container_table *old; /* NULL for an added one */
    bool was_stale;                    /* the old checksum was wrong */
};

struct planned_face {
    struct planned_record *records; /* in the directory's order */
    size_t count;
};

struct plan {
    struct container *container;
    const struct container_edits *edits;
    struct arena arena;
    struct planned_face *faces;
    struct planned_table *tables; /* the stored ones by identity, then the appended ones */
    size_t table_count;

    /* `header` is the table that holds checkSumAdjustment, or NULL where the format gives that no
     * defined value. `header_bytes` is the copy of it that the writer completes. */
    struct planned_table *header;
    uint8_t *header_bytes;
    uint32_t right_adjustment;

    /* The metadata block of a web font. */
    struct {
        bool is_new;
        struct span packed;
        uint32_t offset;
    } metadata;

    bool alters_file; /* the finding of a trial */
};

/* The caller must call plan_free, even after a failure. */
bool plan_make(struct plan *plan, struct container *container, const struct container_edits *edits,
               struct report *report);
void plan_free(struct plan *plan);
/* Zeroed memory that lasts as long as the plan; NULL is reported. */
void *plan_allocate(struct plan *plan, size_t count, size_t item_size, struct report *report);
/* Writes the new file. With no sink this is a trial, which only sets `alters_file`. */
bool plan_deliver(struct plan *plan, const struct splice_list *splices, struct sink *sink,
                  struct report *report);

/* `sum` is over the table's bytes as they stand. */
void planned_table_set_sum(struct planned_table *table, uint32_t sum);
/* The right checksum where the table could be summed, and otherwise the one that was recorded. */
uint32_t planned_record_checksum(const struct planned_record *record);

#endif
