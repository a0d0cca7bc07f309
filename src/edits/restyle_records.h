/* Gives one name of a restyled face its text, on every platform and in every language. */
#ifndef OTMETA_EDITS_RESTYLE_RECORDS_H
#define OTMETA_EDITS_RESTYLE_RECORDS_H

#include "edits/naming_plan.h"
#include "edits/renamer.h"

struct restyler {
    struct renamer *renamer;
    const struct naming_plan *plan;
    const struct naming *naming;
    bool keeps_family;
    /* What is not wrong, only not as we would write it. It is done along with other changes, and
     * never alone. */
    struct change_list tidying;
};

enum presence {
    MUST_BE_PRESENT,
    HELPS_IF_PRESENT,
    MAY_BE_PRESENT,
    IS_REDUNDANT /* it says what another name says */
};

struct target {
    uint16_t id;
    struct span text;
    enum presence presence;
    struct span tolerated; /* another text that is not wrong; or empty */
};

/* In English, as the plan read it. */
struct span restyler_old_name(const struct restyler *restyler, unsigned id);
/* Whether the words say the new style, in any spelling. */
bool restyler_is_style(const struct restyler *restyler, struct span words);
/* Whether the family stays, and the name is that and the new style. */
bool restyler_names_face(const struct restyler *restyler, struct span name);

/* A name that another table uses is never removed. */
bool restyle_records(struct restyler *restyler, const struct target *target, bool is_in_use);

#endif
