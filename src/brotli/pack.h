/* Compresses bytes afresh, with libbrotlienc. */
#ifndef OTMETA_BROTLI_PACK_H
#define OTMETA_BROTLI_PACK_H

#include "base/report.h"

/* Leaves one whole Brotli stream in `out`, at Brotli's best quality unless `fast`. */
bool brotli_pack(struct span bytes, bool fast, struct buffer *out, struct report *report);

#endif
