/* The advance widths in hmtx, read in place. */
#ifndef OTMETA_MEASURE_ADVANCES_H
#define OTMETA_MEASURE_ADVANCES_H

#include "model/font.h"

struct advances {
    const uint8_t *first;
    size_t stride;
    size_t stored; /* the glyphs after these have the last stored advance */
    size_t glyph_count;
};

bool advances_read(struct face *face, struct advances *advances, struct report *report);
unsigned advances_widest(const struct advances *advances);

static inline unsigned advance_of(const struct advances *advances, size_t glyph)
{
    size_t index = glyph < advances->stored ? glyph : advances->stored - 1;
    return load_u16(advances->first + index * advances->stride);
}

#endif
