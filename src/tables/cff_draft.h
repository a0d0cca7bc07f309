/* A CFF table on its way to being rewritten: cff_draft.c decides its strings, and cff_rewrite.c
 * lays it out. */
#ifndef OTMETA_TABLES_CFF_DRAFT_H
#define OTMETA_TABLES_CFF_DRAFT_H

#include "tables/cff.h"

/* A new operand for one entry of a DICT, which need not have the entry yet. */
struct cff_operand {
    enum cff_operator key;
    int32_t sid;
    struct span number; /* where it is no SID */
    bool removes;
    const struct cff_operand *next;
};

struct cff_draft_dict {
    struct span bytes;
    const struct cff_operand *operands;
};

struct cff_draft {
    struct arena arena;
    struct span bytes;
    struct cff cff;
    struct cff_index font_dicts;
    struct span font_name;
    struct cff_draft_dict *dicts; /* the Top DICT, then those of the FDArray */
    struct span *strings;
    size_t string_count;
};

/* Free the draft's arena afterwards, even on failure. */
bool cff_draft_build(struct cff_draft *draft, struct span bytes, const struct cff_edit *edits,
                     size_t count, struct report *report);

#endif
