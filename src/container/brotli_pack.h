/* Compresses the tables of a WOFF2 font. */
#ifndef OTMETA_CONTAINER_BROTLI_PACK_H
#define OTMETA_CONTAINER_BROTLI_PACK_H

#include "base/report.h"

/* Adds one whole Brotli stream to `out`: the smallest that Brotli can make, unless `fast`. */
bool brotli_pack(struct span bytes, bool fast, struct buffer *out, struct report *report);

#endif
