/* One set of vertical metrics for a whole family. */
#ifndef OTMETA_EDITS_METRICS_H
#define OTMETA_EDITS_METRICS_H

#include "edits/patch.h"
#include "family/roster.h"

enum {
    LINE_HEIGHT_SCALE = 1000 /* steps in one percent */
};

struct wanted_value {
    bool given;
    int64_t value;
};

/* What is not given follows from the family's regular face, whose units these are in. A zeroed
 * request only unifies. */
struct metrics_request {
    struct wanted_value line_height; /* of the em, in percent times LINE_HEIGHT_SCALE */
    struct wanted_value ascender, descender, gap;
    /* Instead of those, the faces of an earlier release. It is finished, and borrowed. */
    const struct roster *like;
    bool keep_win;
};

bool metrics_gives_values(const struct metrics_request *request);
/* What a face of a finished roster is to have. */
bool metrics_plan(const struct metrics_request *request, const struct member *face,
                  struct vertical_metrics *plan, struct report *report);
/* Adds the changes that give the member's `face`, and no other of its font, the planned metrics. */
bool metrics_add_changes(const struct metrics_request *request, const struct member *member,
                         struct face *face, struct patch *patch, struct report *report);

#endif
