/* Compresses the tables of a WOFF2 font. */
#ifndef OTMETA_CONTAINER_BROTLI_PACK_H
#define OTMETA_CONTAINER_BROTLI_PACK_H

#include "base/report.h"

/* Leaves one whole Brotli stream in `out`, at Brotli's best quality unless `fast`. */
bool brotli_pack(struct span bytes, bool fast, struct buffer *out, struct report *report);

#endif
