/* Replacing part of a text. */
#ifndef OTMETA_BASE_SPLICE_H
#define OTMETA_BASE_SPLICE_H

#include "base/buffer.h"

/* Puts `replacement`, which lies outside the buffer, in place of `size` bytes at `start`. */
void text_replace(struct buffer *text, size_t start, size_t size, struct span replacement);
/* The same for a span that points into the buffer. */
void text_replace_part(struct buffer *text, struct span part, struct span replacement);

#endif
