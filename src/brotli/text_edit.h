/* The bytes that a stream holds, which are called its text, before and after an edit. */
#ifndef OTMETA_BROTLI_TEXT_EDIT_H
#define OTMETA_BROTLI_TEXT_EDIT_H

#include "base/bytes.h"

/* A part of the old text, and the part of the new one that it became. */
struct text_part {
    uint32_t old_start;
    uint32_t old_end;
    uint32_t new_start;
    uint32_t new_end;
};

struct text_edit {
    struct span old_text;
    struct span new_text;
    /* They rise in both texts and do not overlap. Bytes in no part were removed, or are new. */
    const struct text_part *parts;
    size_t part_count;
};

#endif
