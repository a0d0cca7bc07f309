/* The files of a dump that `ttx -s` split by table. */
#ifndef OTMETA_FORMATS_SPLIT_DUMP_H
#define OTMETA_FORMATS_SPLIT_DUMP_H

#include "base/source.h"

/* Opens the file that `src` names, which must lie beneath the folder of `index_path` once every
 * link is followed. Appends its path to `path`, for messages. */
bool split_dump_open(struct source **source, const char *index_path, struct span src,
                     struct buffer *path, struct report *report);

#endif
