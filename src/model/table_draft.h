/* What a patch file says of a table of records. */
#ifndef OTMETA_MODEL_TABLE_DRAFT_H
#define OTMETA_MODEL_TABLE_DRAFT_H

#include "base/report.h"
#include "tables/records.h"

struct table_draft {
    const struct table *table;
    const char *file;
    struct record header;
    struct span raw;       /* the table's bytes, where the file gives those in place of records */
    bool is_complete;      /* a list that it lacks is meant to be empty */
    bool keeps_other_tags; /* its first list adds to the font's, and replaces by tag */
};

/* The table that the draft makes of `old`, which is NULL for a new one. Each list that it gives
 * takes the place of the old one. `merged` has lists of its own, in `arena`. */
bool draft_merge(const struct table_draft *draft, const struct record *old, struct arena *arena,
                 struct record *merged, struct report *report);

/* Makes the line of a record's value the report's, or that of the record for SIZE_MAX. Returns the
 * place as it was. */
struct place draft_enter(const struct table_draft *draft, const struct record *record, size_t index,
                         struct report *report);

#endif
