/* Tells a face's style from its own names, or from its file's. */
#ifndef OTMETA_EDITS_STYLE_READING_H
#define OTMETA_EDITS_STYLE_READING_H

#include "family/roster.h"

/* The words of style in a family name, a full name or a PostScript name. `stem` is the face's
 * family without any such word. */
struct span style_within(struct span name, struct span stem);

/* Whether the face is a variable font whose default instance tells its style. */
bool style_is_instances(const struct member *member);

/* Each appends the style untidied, or reports that it cannot be told. */
bool style_from_names(const struct member *member, struct span stem, struct buffer *style,
                      struct report *report);
/* `family` is the new one. */
bool style_from_file_name(const struct member *member, struct span family, struct buffer *style,
                          struct report *report);

#endif
