/* The compressed XML that may follow the tables of a WOFF or WOFF2 font. */
#ifndef OTMETA_CONTAINER_WEB_METADATA_H
#define OTMETA_CONTAINER_WEB_METADATA_H

#include "container/plan.h"
#include "container/splice.h"

/* Whether the edits give other metadata than the file has. Damaged metadata is always other. */
bool web_metadata_would_change(struct container *container, const struct file_edits *edits,
                               bool *changes, struct report *report);
/* Puts any new block in the old one's place, or before the private block. Call it once the tables
 * have their splices. */
bool web_metadata_place(struct plan *plan, struct splice_list *splices, struct report *report);

#endif
