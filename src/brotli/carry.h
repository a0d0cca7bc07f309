/* Carries the copies of a meta-block over to the edited text, and replaces those that are lost. */
#ifndef OTMETA_BROTLI_CARRY_H
#define OTMETA_BROTLI_CARRY_H

#include "brotli/matcher.h"
#include "brotli/parser.h"
#include "brotli/position_map.h"

/* Reads the parser's current meta-block, and appends the copies for the text from `start` to `end`
 * that takes its place. The matcher holds the new text. */
void carry_copies(struct stream_parser *parser, const struct position_map *map,
                  struct matcher *matcher, uint32_t start, uint32_t end, struct buffer *copies);

#endif
