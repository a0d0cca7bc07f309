/* The bits and classes that follow from a style. */
#ifndef OTMETA_EDITS_RESTYLE_FIELDS_H
#define OTMETA_EDITS_RESTYLE_FIELDS_H

#include "edits/naming_plan.h"
#include "model/change.h"

struct restyled_fields {
    struct face *face;
    struct change_list *needed;  /* for what is wrong */
    struct change_list *tidying; /* for what is only left unsaid */
    bool is_wws;                 /* the style is no more than a weight, a width and a slope */
    int64_t weight_class;        /* the result; 0 for a face without one */
};

/* Adds only changes that have an effect. */
bool restyle_fields(struct restyled_fields *fields, const struct naming_plan *plan,
                    const struct naming *naming, struct report *report);

#endif
