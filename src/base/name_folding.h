/* Names that most disks of Windows and macOS take for one. */
#ifndef OTMETA_BASE_NAME_FOLDING_H
#define OTMETA_BASE_NAME_FOLDING_H

#include "base/buffer.h"

/* Appends the name in small letters, with each accent set apart from its letter. */
void name_fold(const char *name, struct buffer *out);

/* One step of that. tools/name_folding.py writes them during the build, ordered by character. */
struct folding {
    uint32_t character, base, mark; /* the mark may be 0 */
};

extern const struct folding foldings[];
extern const size_t folding_count;

#endif
