/* Where the planned tables go in an sfnt or WOFF file, moving as little as can be. */
#ifndef OTMETA_CONTAINER_PLACEMENT_H
#define OTMETA_CONTAINER_PLACEMENT_H

#include "container/plan.h"
#include "container/splice.h"

struct placement {
    struct plan *plan;
    struct splice_list splices;
    uint64_t append_offset;
};

struct placement placement_start(struct plan *plan);
/* Puts `bytes` in the extent's place, so that what follows keeps its alignment. */
bool placement_replace(struct placement *placement, const struct extent *extent,
                       struct splice splice, struct report *report);
/* Puts `bytes`, aligned, after the last table. */
bool placement_append(struct placement *placement, struct splice splice, struct report *report);
/* Takes the extent's bytes out, unless something else uses them. */
bool placement_remove(struct placement *placement, const struct extent *extent,
                      struct report *report);
/* Places each table's encoded bytes and any new metadata, settles the splices and sets every
 * table's offset. */
bool placement_finish(struct placement *placement, struct report *report);

#endif
