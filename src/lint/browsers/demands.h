/* What the files of this folder share: each makes the sanitizer's demands on some tables. */
#ifndef OTMETA_LINT_BROWSERS_DEMANDS_H
#define OTMETA_LINT_BROWSERS_DEMANDS_H

#include "base/text.h"
#include "lint/browsers/objections.h"
#include "measure/facts.h"

struct hearing {
    struct face *face;
    struct objections *list;
    uint32_t tag;      /* the table in question */
    struct span bytes; /* its bytes */
    struct report attempt;
    struct objection lost; /* stands in for one that memory had no room for */
};

/* Each objects to the table in question, and returns false so that a demand can end with it. The
 * objection is then the list's latest, for the caller to complete. */
bool reject(struct hearing *hearing, enum ground ground, const char *format, ...) PRINTF_LIKE(3, 4);
bool discard(struct hearing *hearing, enum ground ground, const char *format, ...)
    PRINTF_LIKE(3, 4);
struct objection *latest_objection(struct hearing *hearing);
/* Says which browsers make that objection. It returns false too. */
bool only_in(struct hearing *hearing, const char *who);

/* False where the face lacks the table, or the file does not give it in its plain form. */
bool hearing_read(struct hearing *hearing, uint32_t tag, struct span *bytes);
/* Its length once any WOFF2 transform is undone. The face must have the table. */
size_t hearing_length(struct hearing *hearing, uint32_t tag);

/* Each returns whether the table in question passes. */
typedef bool demand(struct hearing *hearing);

/* header_demands.c */
demand demand_head, demand_hdmx, demand_loca, demand_maxp, demand_metrics_header, demand_os2,
    demand_post;
/* record_demands.c */
demand demand_gasp, demand_name, demand_stat;
/* cff_demands.c. It reads only the start of the table, which may be large. */
demand demand_cff;
/* axis_demands.c. It also runs without an fvar table, since others may count on one. */
demand demand_axes;

#endif
