/* The PostScript names of a variable font's instances, by Adobe's Technical Note 5902. */
#ifndef OTMETA_EDITS_INSTANCE_NAMES_H
#define OTMETA_EDITS_INSTANCE_NAMES_H

#include "base/buffer.h"

enum {
    LONGEST_INSTANCE_NAME = 127
};

/* Appends `Italic`, unless the text from `start` on has such a word already. */
void mark_as_italic(struct buffer *out, size_t start);
/* Name 25: the family's ASCII letters and digits, and `Italic` to keep an italic apart. */
void variations_prefix_build(struct buffer *out, struct span family, bool is_italic);
/* The prefix, a hyphen, and the style's ASCII letters and digits, with `Italic` if an italic has
 * the word in neither. False where the style leaves nothing, or the name is too long. */
bool instance_name_build(struct buffer *out, struct span prefix, struct span style, bool is_italic);

#endif
