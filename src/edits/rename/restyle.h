/* The parts of a restyle: one name on every platform and in every language; the bits and classes.
 */
#ifndef OTMETA_EDITS_RENAME_RESTYLE_H
#define OTMETA_EDITS_RENAME_RESTYLE_H

#include "edits/rename/renamer.h"

struct restyler {
    struct renamer *renamer;
    const struct naming *naming;
};

enum presence {
    MUST_BE_PRESENT,
    MAY_BE_PRESENT,
    IS_REDUNDANT /* it says what another name says */
};

struct target {
    uint16_t id;
    struct span text;
    enum presence presence;
};

static inline struct span old_name(const struct restyler *restyler, unsigned id)
{
    return member_name(restyler->naming->member, id);
}

/* Whether the words say the new style, in any spelling. */
static inline bool restyler_is_style(const struct restyler *restyler, struct span words)
{
    return styles_equal(words, restyler->naming->style, restyler->naming->plan->linking);
}

/* A name that another table uses is never removed. */
bool restyle_records(struct restyler *restyler, const struct target *target, bool is_in_use);

/* Whether no bit or class says anything against the style. */
bool fields_are_right(struct face *face, const struct naming *naming);
/* Sets the respelling's new weight too. `is_wws`: the style is only a weight, a width and a slope.
 */
bool restyle_fields(struct renamer *renamer, const struct naming *naming, bool is_wws);

#endif
