/* Patterns for paths. */
#ifndef OTMETA_BASE_GLOB_H
#define OTMETA_BASE_GLOB_H

#include <stdbool.h>

/* Whether the last parts of the path match: `Bold.ttf` matches `a/Bold.ttf`, not `SemiBold.ttf`.
 * `*` is any text within one part, `**` any text, `?` one character, and `[a-c]` or `[!a-c]` one of
 * a set. Variable fonts have names such as `Sample[wght].ttf`, so brackets also match themselves.
 */
bool glob_matches_end(const char *pattern, const char *path);

#endif
