/* Where the planned tables go in an sfnt or WOFF file, moving as little as can be. */
#ifndef OTMETA_CONTAINER_LAYOUT_H
#define OTMETA_CONTAINER_LAYOUT_H

#include "container/plan.h"
#include "container/splice.h"

struct layout {
    struct plan *plan;
    struct splice_list splices;
    uint64_t append_offset;
};

struct layout layout_start(struct plan *plan);
/* Puts `bytes` in the extent's place, so that what follows keeps its alignment. */
bool layout_replace(struct layout *layout, const struct extent *extent, struct splice splice,
                    struct report *report);
/* Puts `bytes`, aligned, after the last table. */
bool layout_append(struct layout *layout, struct splice splice, struct report *report);
/* Takes the extent's bytes out, unless something else uses them. */
bool layout_remove(struct layout *layout, const struct extent *extent, struct report *report);
/* Places each table's encoded bytes, settles the splices and sets every table's offset. */
bool layout_finish(struct layout *layout, struct report *report);

#endif
