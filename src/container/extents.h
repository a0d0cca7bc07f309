/* Where the parts of a file lie in relation to its end and to each other. */
#ifndef OTMETA_CONTAINER_EXTENTS_H
#define OTMETA_CONTAINER_EXTENTS_H

#include "container/stored.h"

bool extent_is_in_file(const struct container *container, const struct extent *extent);
/* Always true in WOFF2, whose tables lie in its stream. */
bool table_is_in_file(const struct container *container, const struct stored_table *table);
/* The file ends within it, or just where it should begin: the mark of a file that was cut short,
 * as against one record with a wild offset. */
bool extent_is_cut(const struct container *container, const struct extent *extent);

/* Sets `overlaps` and `gap` in every extent that begins in the file. */
bool extents_find_neighbours(struct container *container, struct report *report);

/* `table 'glyf' at offset 1024`, for a message. */
struct extent_text {
    char text[64];
};

struct extent_text extent_text(const struct extent *extent);
void extent_report_past_end(const struct container *container, const struct extent *extent,
                            enum severity severity, struct report *report);
void extent_report_overlap(const struct extent *extent, const struct extent *other,
                           enum severity severity, struct report *report);

#endif
