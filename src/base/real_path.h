/* One spelling for every way of naming a file. */
#ifndef OTMETA_BASE_REAL_PATH_H
#define OTMETA_BASE_REAL_PATH_H

#include "base/buffer.h"

/* Appends the absolute path with its symlinks, `.` and `..` resolved, even if the file does not
 * exist yet. Hard links stay apart, since replacing one leaves the others. */
void real_path(const char *path, struct buffer *out);
/* Adds `name` to the path in `out`, with one slash between them. */
void path_join(struct buffer *out, const char *name);

#endif
